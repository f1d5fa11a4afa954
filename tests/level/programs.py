"""Seeded TASM programs.

`orderly` programs are free of races by construction, and keep to what a level can do. `wild` ones
use every instruction on a few shared items, with no such care.
"""
import random
from collections import namedtuple

Program = namedtuple("Program", "source presses")

RELATIONS = ["e", "ne", "l", "le", "g", "ge"]


def assemble(init, routines, items, presses=()):
    lines = ["_init:", *(f"    display {item}" for item in items), *(f"    {line}" for line in init)]
    for name, body in routines.items():
        lines += [f"{name}:", *(f"    {line}" for line in body)]
    return Program("\n".join(lines) + "\n", list(presses))


class Orderly:
    """Each thread has items of its own, and is a chain of routines that each start the next."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.is_new = seed % 4 != 0  # In edition 0.3.
        self.routines, self.items, self.init = {"_start": []}, [], []

    def routine(self):
        name = f"r{len(self.routines)}"
        self.routines[name] = []
        return name

    def edit(self, base):
        choice = self.random.choice
        counter, other, third = (f"c{base + self.random.randrange(3)}" for _ in range(3))
        timer, number = f"t{base}", self.random.randint(-9, 40)
        return choice([f"mov {counter}, {number}", f"add {counter}, {number}", f"add {counter}, {other}",
                       f"sub {counter}, {other}, {third}", f"mul {counter}, {choice([2, 3, -1])}",
                       f"fldiv {counter}, {other}, {choice([2, 3, 7])}", f"div {timer}, {counter}, 3",
                       f"add {timer}, {choice([0.5, 1.25, 7])}", f"mov {counter}, {timer}", "nop"])

    def stretch(self, base, has_memory):
        lines = [self.edit(base) for _ in range(self.random.randint(1, 4))]
        if has_memory:
            lines += ["mreset", f"mptr {self.random.randrange(4)}", f"mov memreg, c{base}",
                      self.random.choice(["mread", "mwrite"]), "mfunc", f"add c{base + 1}, memreg"]
        if self.is_new:
            helper = self.routine()
            self.routines[helper] = [self.edit(900), self.edit(900)]
            pairs = ", ".join(f"c{900 + i} = c{base + i}" for i in range(3))
            lines += self.random.choice([
                [f"wait {self.random.randrange(300)}"], [f"waits {self.random.choice([0.1, 1, 4.1, 10])}"],
                ["~" + self.edit(base)] if not has_memory else [], [f"pers c{base}"],
                [f"spawn {helper} | ordered:false delay:0 remap: {{{pairs}}}"]])
            lines += [f"ise {helper}, c{base + 3}, -1"]
        return lines

    def link(self, name, base, has_memory):
        """Fills a routine, and returns the one that it leads to."""
        following, body = self.routine(), self.stretch(base, has_memory)
        kind = self.random.choice(["spawn", "loop", "fork"] + ["delay", "timer"] * self.is_new)
        if kind == "loop":
            loop, count = self.routine(), self.random.randint(1, 12)
            self.routines[loop] = self.stretch(base, has_memory) + [
                f"add c{base + 3}, 1", f"fl {loop}, {following}, c{base + 3}, {count}"]
            body += [f"mov c{base + 3}, 0", f"spawn {loop}"]
        elif kind == "fork":
            other = self.routine()
            self.routines[other] = [self.edit(base), f"spawn {following}"]
            body += [f"f{self.random.choice(RELATIONS)} {following}, {other}, c{base}, c{base + 1}"]
        elif kind == "timer" and self.timers_left > 0:
            self.timers_left -= 1
            ring = self.routine()
            self.routines[ring] = [f"spawn {following}"]
            body += [f"tspawn t{base + 1}, 0, {self.random.choice([0.1, 0.5, 2])}, {ring} | tstop:true"]
        else:
            delay = f" | delay:{self.random.choice([0.02, 0.25, 3])}" if kind == "delay" else ""
            body += [f"spawn {following}{delay}"]
        self.routines[name] += body
        return following

    def program(self):
        for thread in range(self.random.randint(1, 3)):
            base, has_memory = 100 + 10 * thread, thread == 0 and self.random.random() < 0.4
            self.items += [f"c{base + i}" for i in range(4)] + [f"t{base}", f"t{base + 1}"]
            self.init += ["malloc 4", "initmem 3, 1, 4"] * has_memory
            self.timers_left = 2
            name = self.routine()
            self.routines["_start"].append(f"spawn {name}")
            for _ in range(self.random.randint(1, 4)):
                name = self.link(name, base, has_memory)
            self.routines[name].append(self.edit(base))
        presses = ["go"] * self.random.choice([0, 0, 1, 4])
        self.routines["pressed"] = ["add c100, c101", "se _start, c103, -1"]
        return assemble(self.init + ["ioblock pressed, 1, go"], self.routines, self.items, presses)


class Wild:
    """A routine starts only later ones, apart from loops that count their rounds. So only a
    timer that is set back can keep the program from ending."""

    COUNT = 6

    def __init__(self, seed):
        self.random = random.Random(seed)
        # A program with few kinds of instruction and many items is less often given away by a warning.
        kinds = [self.spawn, self.spawn, self.compare, self.wait, self.control, self.toggle,
                 self.timer, self.timer, self.memory, self.persist, self.fraction]
        self.kinds = [self.edit, self.edit, self.spawn] + self.random.sample(kinds, self.random.randint(1, 4))
        self.width = self.random.choice([2, 3, 6])
        self.joins = self.random.choice([0, 0, 0.2])

    def item(self, letters="ccct"):
        return f"{self.random.choice(letters)}{101 + self.random.randrange(self.width)}"

    def later(self, index):
        return f"r{self.random.randint(min(index + 1, self.COUNT), self.COUNT)}"

    def any_routine(self):
        return f"r{self.random.randint(1, self.COUNT)}"

    def flags(self, *choices):
        chosen = [choice for choice in choices if self.random.random() < 0.25]
        return " | " + " ".join(chosen) if chosen else ""

    def edit(self, _):
        name = self.random.choice(["mov", "add", "add", "sub", "mul", "div", "fldiv"])
        source = self.random.choice([self.item(), str(self.random.randint(-3, 9))])
        if name != "mov" and self.random.random() < 0.2:
            source = f"{self.item()}, {self.item()}"
        return f"{name} {self.item()}, {source}"

    def fraction(self, _):
        number = self.random.choice([0.1, 0.3, 0.7, 1.1, 2.5, 10, 30, 0.0004, 1234567, "inf"])
        return f"{self.random.choice(['mul', 'add', 'mov', 'div'])} {self.item('ct')}, {number}"

    def spawn(self, index):
        pair = self.random.choice([f"{self.item()} = {self.item()}", "c8 = c9", "c9999 = c101"])
        return f"spawn {self.later(index)}" + self.flags(
            f"delay:{self.random.choice([0, 0, 0, 0.01, 0.05])}", "ordered:false", "noremap:true",
            f"remap: {{{pair}}}")

    def compare(self, index):
        form = self.random.choice(["s", "f", "is", "if"])
        targets = ", ".join(self.later(index) for _ in range(2 if "f" in form else 1))
        right = self.random.choice([self.item(), "0", "1", "0.1", "0.05"])
        return f"{form}{self.random.choice(RELATIONS)} {targets}, {self.item()}, {right}"

    def wait(self, _):
        return self.random.choice(["nop", "wait 0", "wait 2", "wait 5", "wait 11", "waits 0.1"])

    def control(self, _):
        return f"{self.random.choice(['kill', 'pause', 'pause', 'resume', 'resume'])} {self.any_routine()}"

    def toggle(self, _):
        return f"{self.random.choice(['toggleon', 'toggleoff'])} {self.any_routine()}"

    def timer(self, index):
        timer = self.item("t")
        stop = self.random.choice([0, 0.01, 0.0125, 0.025, 0.05, 0.1, 0.3])
        flag = self.random.choice(["", "", "tmod:2", "nover:true", "tpaused:true"])
        start = f"tspawn {timer}, 0, {stop}, {self.later(index)} | tstop:true {flag}"
        return self.random.choice([start, start, start, f"tstop {timer}", f"tstart {timer}"])

    def memory(self, _):
        return self.random.choice(["mread", "mwrite", "mfunc", "mfunc", "mptr 1", "mptr -1", "mreset",
                                   f"mov memreg, {self.item()}", f"add {self.item()}, memreg"])

    def persist(self, _):
        return self.random.choice([f"pers {self.item()}", f"unpers {self.item()}", "unpersall", "rpersall"])

    def body(self, index):
        kinds = self.kinds if index < self.COUNT else [self.edit, self.wait]
        lines = [("~" if self.random.random() < self.joins else "") + self.random.choice(kinds)(index)
                 for _ in range(self.random.randint(1, 4))]
        if 0 < index < self.COUNT and self.random.random() < 0.15:
            lines += [f"add c{200 + index}, 1", f"sl r{index}, c{200 + index}, 3"]
        return lines

    def program(self):
        has_memory = self.memory in self.kinds
        init = ["malloc 3", "initmem 5, 6, 7"] * has_memory + [f"ioblock {self.any_routine()}, 1, go"]
        kinds = [kind for kind in self.kinds if kind != self.memory]
        init += [self.random.choice(kinds)(0) for _ in range(self.random.choice([0, 0, 1, 2]))]
        routines = {"_start": ["mread", "mptr 1"] * has_memory + self.body(0) + ["spawn r1"]}
        routines.update({f"r{index}": self.body(index) for index in range(1, self.COUNT + 1)})
        items = [f"{letter}{101 + i}" for letter in "ct" for i in range(self.width)]
        return assemble(init, routines, items, ["go"] * self.random.choice([0, 0, 1, 3]))


def long_running(seed):
    """Loops without a compare, in which the level's rounding adds up, until a KILL ends them."""
    choice = random.Random(seed).choice
    work = ["add c101, 1", "add c102, c101", "nop", "wait 3", "wait 900", "mov c103, c102"]
    memory = choice([[], ["mfunc", "add c103, memreg", "mptr 1", "mfunc", "mreset"], ["mptr 1", "mreset", "mfunc"]])
    routines = {
        "_start": ["mread", "spawn first", choice(["nop", "spawn second"]), f"wait {choice([3001, 9002, 20003])}",
                   "kill first", "kill second"],
        "first": [choice(work), choice(work), *memory, choice(["spawn first", "spawn first", "sge first, c101, 0"])],
        "second": [choice(["add c104, 1", "add c104, c101"]), f"wait {choice([2, 59])}", "spawn second"]}
    return assemble(["malloc 2", "initmem 3, 4"], routines, ["c101", "c102", "c103", "c104"])


def orderly(seed):
    return Orderly(seed).program()


def wild(seed):
    return Wild(seed).program()
