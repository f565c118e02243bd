//! The names of the rules. The paper names its typing and subtyping rules; the others are ours.

gainsay_kit::rule_names! {
    S_REFL = "S-Refl", S_TRANS = "S-Trans", S_TOP = "S-Top", S_ARR = "S-Arr", S_BASE = "S-Base",
    S_LIFT = "S-Lift", S_CONS = "S-Cons",

    T_VAR = "T-Var", T_CONST = "T-Const", T_UNIT = "T-Unit", T_ABS = "T-Abs", T_FIX = "T-Fix",
    T_PAPP = "T-PApp", T_SUB = "T-Sub", T_CAPP = "T-CApp", T_OP = "T-Op", T_IF = "T-If",
    T_APP = "T-App", T_EOP = "T-EOp", T_SFT = "T-Sft", T_RST = "T-Rst", T_KABS = "T-KAbs",
    T_KAPP = "T-KApp",

    R_BETA = "R-Beta", R_FIX = "R-Fix", R_LIFT = "R-Lift", R_ID = "R-Id", R_COMP = "R-Comp",
    R_TOP = "R-Top", R_ARR = "R-Arr", R_CONS = "R-Cons", R_BASE = "R-Base", R_OP = "R-Op",
    R_IF = "R-If",

    RB_BETA = "R-Beta (bare)", RB_FIX = "R-Fix (bare)", RB_OP = "R-Op (bare)",
    RB_IF = "R-If (bare)", R_SHIFT = "R-Shift", R_RESET = "R-Reset",

    TR_ABS = "Tr-Abs", TR_FIX = "Tr-Fix", TR_PAPP = "Tr-PApp", TR_SUB = "Tr-Sub",
    TR_SFT = "Tr-Sft", TR_RST = "Tr-Rst", TR_APP = "Tr-App", TR_EOP = "Tr-EOp",

    L_CAPP = "L-CApp", L_ID = "L-Id", L_COMP = "L-Comp", L_TOP = "L-Top", L_ARR = "L-Arr",
    L_BASE = "L-Base", L_LIFT = "L-Lift", L_CONS = "L-Cons",
}
