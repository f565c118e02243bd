//! The names of the rules. The paper names no clause of the certifier, of `self` or of `split`.

gainsay_kit::rule_names! {
    R_OP = "R_Op", R_BETA = "R_Beta", R_TBETA = "R_TBeta", R_BASE = "R_Base", R_FUN = "R_Fun",
    R_FORALL = "R_Forall", R_FORGET = "R_Forget", R_PRECHECK = "R_PreCheck", R_CHECK = "R_Check",
    R_OK = "R_OK", R_FAIL = "R_Fail", R_IF = "R_If", R_FIX = "R_Fix", E_BLAME = "E_Blame",

    WF_BASE = "WF_Base", WF_TVAR = "WF_TVar", WF_FUN = "WF_Fun", WF_FORALL = "WF_Forall",
    WF_REFINE = "WF_Refine",

    C_BASE = "C_Base", C_TVAR = "C_TVar", C_FUN = "C_Fun", C_FORALL = "C_Forall",
    C_REFINE_L = "C_RefineL", C_REFINE_R = "C_RefineR",

    T_VAR = "T_Var", T_CONST = "T_Const", T_OP = "T_Op", T_ABS = "T_Abs", T_APP = "T_App",
    T_TABS = "T_TAbs", T_TAPP = "T_TApp", T_CAST = "T_Cast", T_WCHECK = "T_WCheck", T_IF = "T_If",
    T_FIX = "T_Fix",

    T_BLAME = "T_Blame", T_ACHECK = "T_ACheck", T_FORGET = "T_Forget", T_EXACT = "T_Exact",
    T_CONV = "T_Conv",

    S_BASE = "S_Base", S_TVAR = "S_TVar", S_FORALL = "S_Forall", S_FUN = "S_Fun",
    S_REFINE = "S_Refine", ERASE_UPCAST = "Erase_Upcast", ENTAIL_FACT = "Entail_Fact",
    ENTAIL_AND = "Entail_And", ENTAIL_OR = "Entail_Or", ENTAIL_ABSURD = "Entail_Absurd",
    ENTAIL_BOUNDS = "Entail_Bounds", ENTAIL_CLOSED = "Entail_Closed", ENTAIL_RANGE = "Entail_Range",

    SELF_INT = "Self_Int", SELF_BOOL = "Self_Bool", SELF_TVAR = "Self_TVar", SELF_FUN = "Self_Fun",
    SELF_FORALL = "Self_Forall", SELF_REFINE = "Self_Refine",

    SPLIT_CHECK = "Split_Check", SPLIT_FORGET = "Split_Forget", SPLIT_BASE = "Split_Base",
    SPLIT_FUN = "Split_Fun", SPLIT_FORALL = "Split_Forall", SPLIT_CAST = "Split_Cast",
}
