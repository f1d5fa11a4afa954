#!/usr/bin/env python3
"""Holds each task of the course to this: its solution passes without a warning and meets the par, and its starter
and a typical wrong answer fail.

usage: course.py POLYASM
"""
import pathlib
import re
import subprocess
import sys
import tempfile

COURSE = pathlib.Path(__file__).resolve().parents[2] / "examples/course"

# What a beginner might write in place of a part of the solution.
SLIPS = {
    "01-answer": ("output 0", "output 1"),
    "02-swap": ("input 1 ?", "input 0 ?"),
    "03-change": ("sub 0 1", "sub 1 0"),
    "04-mean": ("div 0 6", "div 0 2"),
    "05-both": ("ass 2 0", "ass 2 1"),
    "06-larger": ("more 0 1", "more 1 0"),
    "07-countdown": ("cmp 0 1\n    je @end\n    sub 0 1", "sub 0 1\n    cmp 0 1\n    je @end"),
    "08-factorial": ("mul 1 0\n    sub 0 6", "sub 0 6\n    mul 1 0"),
    "09-echo": ("STORE M1, R0", "LOAD R0, M1"),
    "10-clock": ("MOV R1, R0\nDIV R0, R2", "DIV R0, R2\nMOV R1, R0"),
    "11-distance": ("JGE", "JLE"),
    "12-sum": ("ADD R1, R0\nDEC R0", "DEC R0\nADD R1, R0"),
    "13-count": ("JZ R0, done\nINC R1", "INC R1\nJZ R0, done"),
    "14-digits": ("JNZ R0", "JNZ R2"),
    "15-reverse": ("PUSH R2", "PUSH R0"),
    "16-squares": ("HALT\n", ""),
    "17-upward": ("PUSH R0\nDEC R0", "DEC R0\nPUSH R0"),
    "18-hello": ("PRINT SECOND", "PRINT \"World\""),
    "19-minus": ("POP B\nPOP A", "POP A\nPOP B"),
    "20-secret": ("PRINT NO\nSTOP", "PRINT NO"),
    "21-times": ("IF_EQ B 0", "IF_EQ B 1"),
    "22-peek": ("GET 2 A", "GET 1 A"),
    "23-double": ("GET 2 X", "GET 1 X"),
    "24-triangle": ("POP R\nGET 2 N\n", "POP R\n"),
    "25-fibonacci": ("GET 3 N", "GET 2 N"),
    "26-greeting": ("; and be it\n\nRESOLVED, that the clerk shall publish", ", and"),
    "27-cake": ("the sum of the Guests and one (1)", "the Guests plus one (1)"),
    "28-budget": ("exceeds", "equals"),
    "29-purse": ("    DISPLAY coins\n", ""),
    "30-mine": ("ADD coins", "MOV coins"),
    "31-shop": ("SGE buy", "SG buy"),
}


def polyasm(*arguments):
    return subprocess.run([sys.argv[1], *arguments], capture_output=True, encoding="utf-8")


def check(task, folder):
    text = task.read_text(encoding="utf-8")
    starter, solution = re.search(r"^--- starter\n(.*?)^--- solution\n(.*?)^=== ", text, re.M | re.S).groups()
    program = folder / re.search(r"^program: (.*)", text, re.M)[1]
    assert not program.exists(), f"{task.name} has another task's program"

    passed = polyasm("test", task, "--deny", "all", "--profile")
    assert passed.returncode == 0 and passed.stderr.endswith("(100%)\n"), passed
    assert re.search(r": (.*) \(par: \1\)", passed.stdout), passed.stdout

    program.write_text(starter, encoding="utf-8")
    assert polyasm("check", program).returncode == 0, f"the starter of {task.name} does not compile"
    right, wrong = SLIPS[task.stem]
    assert solution.count(right) == 1, task.name
    for answer in starter, solution.replace(right, wrong):
        program.write_text(answer, encoding="utf-8")
        assert polyasm("test", task, "--program", program).returncode == 1, f"{task.name} accepts:\n{answer}"


with tempfile.TemporaryDirectory() as scratch:
    tasks = sorted(COURSE.glob("*.suite"))
    assert [task.stem for task in tasks] == list(SLIPS)
    for one in tasks:
        check(one, pathlib.Path(scratch))
print(len(tasks), "tasks")
