//! The names of the rules. Where `lambda-s1` or `lambda-c` has its own rule under a name that
//! `lambda-s` uses too, the name ends in `(s1)` or `(c)`.

gainsay_kit::rule_names! {
    CT_ID = "CT-Id", CT_INJ = "CT-Inj", CT_PROJ = "CT-Proj", CT_SEQ = "CT-Seq", CT_FUN = "CT-Fun",
    CT_FAIL = "CT-Fail",

    T_CONST = "T-Const", T_VAR = "T-Var", T_OP = "T-Op", T_IF = "T-If", T_REC = "T-Rec",
    T_ABS = "T-Abs", T_APP = "T-App", T_CRC = "T-Crc", T_CRC_V = "T-CrcV", T_BLAME = "T-Blame",
    T1_ABS = "T-Abs (s1)", T1_APP = "T-App (s1)", T1_CRCN = "T-Crcn", T1_CMP = "T-Cmp",
    T1_CRC = "T-Crc (s1)", T1_LET = "T-Let",

    CC_ID_DYN_L = "CC-IdDynL", CC_PROJ_L = "CC-ProjL", CC_FAIL_L = "CC-FailL",
    CC_INJ_ID = "CC-InjId", CC_COLLAPSE = "CC-Collapse", CC_CONFLICT = "CC-Conflict",
    CC_FAIL_R = "CC-FailR", CC_INJ_R = "CC-InjR", CC_ID_L = "CC-IdL", CC_ID_R = "CC-IdR",
    CC_FUN = "CC-Fun",

    R_OP = "R-Op", R_IF = "R-If", R_REC = "R-Rec", R_BETA = "R-Beta", R_WRAP = "R-Wrap",
    R_MERGE_C = "R-MergeC", R_MERGE_V = "R-MergeV", R_ID = "R-Id", R_CRC = "R-Crc",
    R_FAIL = "R-Fail", E_ABORT = "E-Abort",

    R1_BETA = "R-Beta (s1)", R1_WRAP = "R-Wrap (s1)", R1_LET = "R-Let", R1_CMP = "R-Cmp",
    R1_MERGE_V = "R-MergeV (s1)", R1_ID = "R-Id (s1)", R1_CRC = "R-Crc (s1)",
    R1_FAIL = "R-Fail (s1)", E1_ABORT = "E-Abort (s1)",

    RC_ID = "R-Id (c)", RC_CRC = "R-Crc (c)", RC_FAIL = "R-Fail (c)", RC_WRAP = "R-Wrap (c)",
    RC_PROJ = "R-Proj (c)",

    TRC_VAL = "TrC-Val", TRC_CRC = "TrC-Crc", TRC_ELSE = "TrC-Else", TR_VAL = "Tr-Val",
    TR_OP = "Tr-Op", TR_APP = "Tr-App", TR_CRC = "Tr-Crc", TR_BLAME = "Tr-Blame", TR_IF = "Tr-If",
    TR_REC = "Tr-Rec",

    G_CONST = "G-Const", G_VAR = "G-Var", G_ABS = "G-Abs", G_APP = "G-App", G_OP = "G-Op",
    G_IF = "G-If", G_ASCRIBE = "G-Ascribe", G_LET = "G-Let", G_REC = "G-Rec",
}
