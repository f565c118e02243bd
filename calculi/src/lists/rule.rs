//! The names of the rules. They are ours: the benchmark has none.

gainsay_kit::rule_names! {
    T_INT = "T-Int", T_CONST = "T-Const", T_VAR = "T-Var", T_ABS = "T-Abs", T_APP = "T-App",

    R_BETA = "R-Beta", R_ADD = "R-Add", R_HD = "R-Hd", R_TL = "R-Tl", R_MAP_NIL = "R-MapNil",
    R_MAP_CONS = "R-MapCons", R_HD_ERR = "R-HdErr", R_TL_ERR = "R-TlErr",

    S_VAR = "S-Var", S_SHADOW = "S-Shadow", S_ABS = "S-Abs", S_APP = "S-App", S_OTHER = "S-Other",
}
