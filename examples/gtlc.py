#!/usr/bin/env python3
"""An implementation of gtlc for `gainsay conform gtlc -- python3 examples/gtlc.py`.

It wraps values in casts between types, where gainsay composes coercions. With --faulty, a wrapped
function forgets to cast its result. A type is "int", "bool", "*", or a pair for an arrow.
"""
import json
import operator
import re
import sys
from typing import Any, Callable

Type = Any
Env = dict[str, Any]
Code = Callable[[Env], Any]
Typed = tuple[Type, Code]
Node = list[Any]

FAULTY = "--faulty" in sys.argv
LEVELS = [["||"], ["&&"], ["==", "<="], ["+", "-"], ["*"]]
OPERATORS = {
    "||": ("bool", "bool", operator.or_), "&&": ("bool", "bool", operator.and_),
    "==": ("int", "bool", operator.eq), "<=": ("int", "bool", operator.le),
    "+": ("int", "int", operator.add), "-": ("int", "int", operator.sub),
    "*": ("int", "int", operator.mul),
}


class IllTyped(Exception):
    pass


class Blame(Exception):
    pass


class Parser:
    def __init__(self, text: str) -> None:
        self.tokens = [""] + re.findall(r"[\w']+|->|==|<=|&&|\|\||\S", text)[::-1]

    def eat(self, token: str) -> bool:
        return self.tokens[-1] == token and bool(self.tokens.pop())

    def after(self, token: str, read: Callable[[], Any]) -> Any:
        if not self.eat(token):
            raise IllTyped
        return read()

    def closed(self, inside: Any) -> Any:
        return self.after(")", lambda: inside)

    def type(self) -> Type:
        first = self.closed(self.type()) if self.eat("(") else self.tokens.pop()
        return (first, self.type()) if self.eat("->") else first

    def term(self) -> Node:
        pop = self.tokens.pop
        if self.eat("\\"):
            return ["lambda", pop(), self.type() if self.eat(":") else "*", self.after(".", self.term)]
        if self.eat("if"):
            return ["if", self.term(), self.after("then", self.term), self.after("else", self.term)]
        if self.eat("let"):
            return ["let", pop(), self.after("=", self.term), self.after("in", self.term)]
        if not self.eat("letrec"):
            return self.operation(0)
        definitions: list[Node] = []
        while not definitions or self.eat("and"):
            head = [pop(), self.after("(", pop), self.closed(self.after(":", self.type))]
            definitions.append(head + [self.after(":", self.type), self.after("=", self.term)])
        return ["letrec", definitions, self.after("in", self.term)]

    def operation(self, level: int) -> Node:
        if level == len(LEVELS):
            term = self.atom()
            while re.match(r"[\w(]", self.tokens[-1]) and self.tokens[-1] not in ("then", "else", "and", "in"):
                term = ["call", term, self.atom()]
            return term
        term = self.operation(level + 1)
        while self.tokens[-1] in LEVELS[level]:
            term = ["operation", self.tokens.pop(), term, self.operation(level + 1)]
        return term

    def atom(self) -> Node:
        if self.eat("("):
            term = self.term()
            return self.closed(["ascribe", term, self.type()] if self.eat(":") else term)
        token = "-" + self.tokens.pop() if self.eat("-") else self.tokens.pop()
        if token in ("true", "false"):
            return ["constant", "bool", token == "true"]
        return ["constant", "int", int(token)] if token.lstrip("-").isdigit() else ["variable", token]


def meet(a: Type, b: Type) -> Type:
    if isinstance(a, tuple) and isinstance(b, tuple):
        return (meet(a[0], b[0]), meet(a[1], b[1]))
    if "*" not in (a, b) and a != b:
        raise IllTyped
    return b if a == "*" else a


def cast(value: Any, source: Type, target: Type, label: str) -> Any:
    """A value of type * is a pair of a ground type and a value of that type."""
    def ground(ty: Type) -> Type:
        return ("*", "*") if isinstance(ty, tuple) else ty

    if source == target:
        return value
    if target == "*":
        return (ground(source), cast(value, source, ground(source), label))
    if source == "*":
        if value[0] != ground(target):
            raise Blame(label)
        return cast(value[1], value[0], target, label)
    flipped = label[:-1] if label.endswith("'") else label + "'"

    def wrapper(argument: Any) -> Any:
        result = value(cast(argument, target[0], source[0], flipped))
        return result if FAULTY else cast(result, source[1], target[1], label)

    return wrapper


class Compiler:
    """Types a term and turns it into a closure. Nodes are numbered in pre-order, for labels."""

    def __init__(self) -> None:
        self.nodes = 0

    def castable(self, term: Node, types: Env) -> tuple[Type, Callable[[Type], Code]]:
        label = f"l{self.nodes}"
        source, code = self.compile(term, types)

        def at(target: Type) -> Code:
            meet(source, target)
            return lambda env: cast(code(env), source, target, label)

        return source, at

    def checked(self, term: Node, types: Env, target: Type) -> Code:
        return self.castable(term, types)[1](target)

    def compile(self, term: Node, types: Env) -> Typed:
        self.nodes += 1
        match term:
            case ["constant", ty, value]:
                return ty, lambda env: value
            case ["variable", x] if x in types:
                return types[x], lambda env: env[x]
            case ["ascribe", inner, ty]:
                return ty, self.checked(inner, types, ty)
            case ["lambda", x, a, body]:
                b, code = self.compile(body, types | {x: a})
                return (a, b), lambda env: lambda value: code(env | {x: value})
            case ["let", x, bound, body]:
                a, first = self.compile(bound, types)
                b, code = self.compile(body, types | {x: a})
                return b, lambda env: code(env | {x: first(env)})
            case ["operation", symbol, left, right]:
                operand, result, apply = OPERATORS[symbol]
                m, n = self.checked(left, types, operand), self.checked(right, types, operand)
                wrap = bool if result == "bool" else lambda k: (k + 2**63) % 2**64 - 2**63
                return result, lambda env: wrap(apply(m(env), n(env)))
            case ["if", test, yes, no]:
                choose = self.checked(test, types, "bool")
                (a, yes_at), (b, no_at) = self.castable(yes, types), self.castable(no, types)
                m, n = yes_at(meet(a, b)), no_at(meet(a, b))
                return meet(a, b), lambda env: m(env) if choose(env) else n(env)
            case ["call", function, argument]:
                ty, at = self.castable(function, types)
                arrow = meet(ty, ("*", "*"))
                m, n = at(arrow), self.checked(argument, types, arrow[0])
                return arrow[1], lambda env: m(env)(n(env))
            case ["letrec", definitions, body] if len({d[0] for d in definitions}) == len(definitions):
                return self.recursive(definitions, body, types)
        raise IllTyped

    def recursive(self, definitions: list[Node], body: Node, types: Env) -> Typed:
        types = types | {f: (a, b) for f, _, a, b, _ in definitions}
        bodies = [(f, x, self.checked(m, types | {x: a}, b)) for f, x, a, b, m in definitions]
        ty, code = self.compile(body, types)

        def run(outer: Env) -> Any:
            env = dict(outer)
            for f, x, inner in bodies:
                env[f] = lambda value, x=x, inner=inner: inner(env | {x: value})
            return code(env)

        return ty, run


def show(ty: Type) -> str:
    return f"({show(ty[0])} -> {show(ty[1])})" if isinstance(ty, tuple) else ty


def answer(program: str) -> dict[str, Any]:
    try:
        ty, code = Compiler().compile(Parser(program).term(), {})
    except IllTyped:
        return {"type": None}
    try:
        value = code({})
        value = value[1] if isinstance(value, tuple) else value
        ending = {"outcome": "value"} | ({} if callable(value) else {"result": str(value).lower()})
    except Blame as blame:
        ending = {"outcome": "blame", "result": str(blame)}
    except RecursionError:
        ending = {"outcome": "out-of-fuel"}
    except TypeError:
        ending = {"outcome": "stuck"}
    return {"type": show(ty)} | ending


for line in sys.stdin:
    question = json.loads(line)
    print(json.dumps({"id": question["id"]} | answer(question["program"])), flush=True)
