//! The names of the rules. The paper leaves its reductions unnamed; the four languages share the
//! names given here, and those of the typing rules.

gainsay_kit::rule_names! {
    R_BETA = "beta", R_PROJECT = "project", R_LET = "let", R_FORCE = "force", R_NAME = "name",
    R_UNFOLD = "unfold", R_UNIT = "match-unit", R_PAIR = "match-pair", R_LABEL = "match-label",
    R_FOLD = "match-fold",

    TIMES_EMP1 = "*EMP1", TIMES_EMP2 = "*EMP2", PLUS_EMP = "+EMP", ARROW_FULL = "->FULL",
    WITH_FULL = "&FULL",

    BOT_POSITIVE = "BOT-SUB+", BOT_NEGATIVE = "BOT-SUB-", TOP_SUB = "TOP-SUB", ONE_SUB = "1SUB",
    TIMES_SUB = "*SUB", PLUS_SUB = "+SUB", DOWN_SUB = "DOWN-SUB", ARROW_SUB = "->SUB",
    WITH_SUB = "&SUB", UP_SUB = "UP-SUB",

    ONE_SUB_N = "1SUB_N", TIMES_SUB_N = "*SUB_N", PLUS_SUB_N = "+SUB_N", ARROW_SUB_N = "->SUB_N",
    WITH_SUB_N = "&SUB_N", BOT_SUB_N = "BOT-SUB_N", TOP_SUB_N = "TOP-SUB_N",
    WITH_FULL_N = "&FULL_N",

    ONE_SUB_V = "1SUB_V", TIMES_SUB_V = "*SUB_V", PLUS_SUB_V = "+SUB_V", ARROW_SUB_V = "->SUB_V",
    WITH_SUB_V = "&SUB_V", BOT_SUB_V = "BOT-SUB_V", TOP_ARROW_ARROW = "TOP-SUB_V->->",
    TOP_ARROW_WITH = "TOP-SUB_V->&", TOP_WITH_ARROW = "TOP-SUB_V&->",
    TIMES_EMP1_V = "*EMP1_V", TIMES_EMP2_V = "*EMP2_V", PLUS_EMP_V = "+EMP_V",

    VAR = "VAR", NAME = "NAME", ARROW_E = "->E", WITH_E = "&E", DOWN_E = "DOWN-E",
    ANNO_POSITIVE = "ANNO+", ANNO_NEGATIVE = "ANNO-", SUB_POSITIVE = "SUB+", SUB_NEGATIVE = "SUB-",
    ONE_I = "1I", TIMES_I = "*I", PLUS_I = "+I", DOWN_I = "DOWN-I", UP_I = "UP-I", ARROW_I = "->I",
    WITH_I = "&I", UP_E = "UP-E", ONE_E = "1E", TIMES_E = "*E", PLUS_E = "+E",
}
