#!/usr/bin/env python3
"""`polyasm grade --class` on downloads as the platforms make them. Python writes and reads the zips.

usage: class.py POLYASM
"""
import csv
import io
import json
import os
import pathlib
import subprocess
import sys
import tempfile
import unittest
import zipfile

POLYASM = os.path.abspath(sys.argv.pop(1))
SUITE = "=== seven\npoints: 1.5\n--- stdin\n3 4\n--- stdout\n7\n=== secret\nhidden: yes\n--- stdin\n4321 1\n--- stdout\n4322\n"
RIGHT = "var input 0 ? input 1 ? begin add 0 1 output 0 end"
HALF = "var input 0 7 begin output 0 end"
ECHO = "var input 0 ? begin output 0 end"
MAIN = "_init:\n import lib\n_start:\n spawn lib::f\n"
LIB = "f:\n mov c1, 1\n"


def zipped(entries):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return out.getvalue()


def moodle(name, number, file):
    return f"{name}_{number}_assignsubmission_file/{file}"


class Grading(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        os.chdir(folder.name)
        self.write({"s.suite": SUITE, "t.suite": "=== one\n--- stdout\nC1 = 1\n"})

    def write(self, files):
        for name, content in files.items():
            path = pathlib.Path(name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content if isinstance(content, bytes) else content.encode())

    def run_grade(self, *arguments, status=0):
        done = subprocess.run([POLYASM, "grade", *arguments], capture_output=True, encoding="utf-8")
        self.assertEqual(done.returncode, status, done.stderr)
        self.table, self.said = done.stdout, done.stderr

    def marks(self, *work, suite="s.suite", option="--class"):
        """Each row, up to its score."""
        self.run_grade(suite, "--csv", "m.csv", "--json", "m.json", "--feedback", "f.zip", option, *work)
        with open("m.csv", encoding="utf-8-sig", newline="") as file:
            header, *rows = csv.reader(file, strict=True)
        self.assertEqual(header[:5], ["student", "id", "program", "score", "max"])
        self.lines = [json.loads(line) for line in pathlib.Path("m.json").read_bytes().splitlines()]
        with zipfile.ZipFile("f.zip") as archive:
            self.feedback = {name: archive.read(name).decode("utf-8-sig") for name in archive.namelist()}
        self.assertEqual((len(self.lines), len(self.feedback)), (len(rows), len(rows)))
        return [tuple(row[:4]) for row in rows]

    def marks_of(self, entries, *options, suite="s.suite"):
        self.write({"d.zip": zipped(entries)})
        return self.marks("d.zip", *options, suite=suite)

    def test_moodle(self):
        self.assertEqual(self.marks_of({
            moodle("Иванова, Анна", 1, "hw.as"): RIGHT,
            moodle("Иванова, Анна", 1, "own.suite"): "=== mine\npoints: 100\n",
            moodle("Иванова, Анна", 1, "try.in"): "1",
            moodle("Иванова, Анна", 1, "._hw.as"): b"\0\5",
            "__MACOSX/" + moodle("Иванова, Анна", 1, "._hw.as"): b"\0\5",
            "Participant_2_assignsubmission_onlinetext/onlinetext.html": f"<p>{RIGHT}</p>",
            "Participant_2_assignsubmission_file_/hw.as.txt": HALF,
            "Participant_3_assignsubmission_file_my_work.zip": zipped({"p/hw.txt": RIGHT, "p/.DS_Store": "", "more.zip": zipped({"a.as": HALF})}),
            moodle("D", 4, "report.docx"): zipped({"a.as": RIGHT}),
            moodle("E", 5, ".DS_Store"): "",
            "grades.csv": "",
        }), [("Иванова, Анна", "1", "hw.as", "2.5"), ("Participant", "2", "hw.as.txt", "1.5"),
             ("Participant", "3", "my_work.zip/p/hw.txt", "2.5"), ("D", "4", "", "0"), ("E", "5", "", "0")])
        self.assertIn("no program among 'report.docx'", self.table)
        self.assertIn("'grades.csv'", self.said)
        self.assertEqual(list(self.feedback)[:3], [moodle("Иванова, Анна", 1, "feedback.txt"),
                                                   "Participant_2_assignsubmission_file_/feedback.txt",
                                                   "Participant_3_assignsubmission_file_/feedback.txt"])
        self.assertEqual(self.lines[3]["output"], "no program among 'report.docx'")
        self.assertEqual(self.lines[0]["extra_data"], {"student": "Иванова, Анна", "id": "1", "program": "hw.as"})

    def test_canvas(self):
        self.assertEqual(self.marks_of({
            "doejan_11_901_main-1.tasm": MAIN, "doejan_11_902_lib-2.tasm": LIB,
            "roekim_LATE_12_903_my_main.tasm": MAIN, "roekim_12_904_Lib.tasm": LIB,
            "anon_x7Qz_905_main.tasm": MAIN,
        }, suite="t.suite"), [("doejan", "11", "main-1.tasm", "1"), ("roekim", "12", "my_main.tasm", "1"), ("anon", "x7Qz", "main.tasm", "0")])
        self.assertIn("the student has handed in no such file", self.table)

    def test_folders_and_files_in_a_zip_or_on_the_disk(self):
        entries = {"readme.txt": "", "hw/a/src/task_1_2_x.as": RIGHT, "hw/a/a.in": "", "hw/b/r.pdf": "", "hw/c.as": HALF,
                   "hw/d.zip": zipped({"d.as": RIGHT}), "hw/report.docx": ""}
        rows = [("a", "", "src/task_1_2_x.as", "2.5"), ("b", "", "", "0"), ("c", "", "c.as", "1.5"), ("d", "", "d.zip/d.as", "2.5")]
        self.assertEqual(self.marks_of(entries), rows)
        self.write(entries)
        self.assertEqual(self.marks("hw/a", *entries), rows)
        self.write({"e.zip": zipped({"v1/a.as": HALF, "v2/a.as": RIGHT}), "g.zip": zipped({moodle("G", 1, "a.as"): HALF})})
        self.assertEqual(self.marks("e.zip", "g.zip"), [("G", "1", "a.as", "1.5"), ("e", "", "e.zip/v2/a.as", "2.5")])
        self.assertEqual(self.marks("hw/a/a.in", "hw/c.as", "hw/d.zip", option="--student"), [("hw", "", "d.zip/d.as", "2.5")])

    def test_several_programs(self):
        entries = {"a/hw.as": HALF, "a/old.as": RIGHT, "b/x.as": ECHO, "b/y.as": HALF, "c/only.as": RIGHT}
        self.assertEqual([row[2] for row in self.marks_of(entries)], ["old.as", "y.as", "only.as"])
        self.assertIn("'old.as' is the best of 2 programs\n", self.table)
        self.assertEqual([row[2] for row in self.marks_of(entries, "--main", "HW")], ["hw.as", "y.as", "only.as"])
        self.assertIn("none with the name of --main", self.table)

    def test_a_program_imports_only_its_owners_files(self):
        self.write({"lib.tasm": LIB})
        paths = ["../a/lib", "../../lib", "lib", os.path.abspath("lib")]
        entries = {"a/main.tasm": MAIN, "a/lib.tasm": LIB, "b/src/m.tasm": MAIN.replace("import lib", "import ../lib"), "b/lib.tasm": LIB,
                   **{f"thief{i}/m.tasm": MAIN.replace("import lib", f"import {path}") for i, path in enumerate(paths)}}
        self.assertEqual([row[3] for row in self.marks_of(entries, suite="t.suite")], ["1", "1", "0", "0", "0", "0"])
        self.assertNotIn("best of", self.table)

    def test_a_bad_entry_costs_only_its_owner(self):
        data = bytearray(zipped({"a/locked.as": RIGHT, "b/bad.as": RIGHT, "c/huge.as": " " * (4 << 20) + RIGHT, "d/cut.zip": zipped({"a.as": RIGHT})[:-9],
                                 "e/huge.zip": bytes(33 << 20), "f/many.zip": zipped({str(i): "" for i in range(10000)}), "g/hw.as": RIGHT}))
        data[data.rindex(b"a/locked.as") - 38] |= 1
        data[data.index(b"b/bad.as") + 12] ^= 1
        self.write({"d.zip": bytes(data)})
        self.assertEqual([row[3] for row in self.marks("d.zip")], ["0"] * 6 + ["2.5"])
        for row, reason in zip(self.table.splitlines()[1:], ["encrypted", "damaged", "4 MiB", "cut short", "32 MiB", "10,000"]):
            self.assertIn(reason, row)
        self.write({"d.zip": bytes(data[:-30]), "empty.zip": zipped({})})
        for work, reason in [("d.zip", "cut short"), ("empty.zip", "no student's work"), (".", "cannot list a folder"), ("*.as", "pattern")]:
            self.run_grade("s.suite", "--class", work, status=2)
            self.assertIn(reason, self.said)

    def test_feedback_explains_all_but_a_hidden_case(self):
        self.marks_of({"a/p.as": ECHO, "b/p.as": "var input 0 ? input 0 ? input 0 ? begin end", "c/p.as": "oops"})
        self.assertIn("a: 0 of 2.5 points", self.feedback["a/feedback.txt"])
        self.assertIn("    stdin: 3 4\n    - 7\n    + 3\n\n0 of 1: secret (hidden)\n", self.feedback["a/feedback.txt"])
        self.assertIn("p.as:1:25: error:", self.feedback["b/feedback.txt"])
        self.assertIn("does not compile", self.feedback["c/feedback.txt"])
        self.assertNotIn("432", repr((self.feedback, self.lines)))

    def test_names_stay_text(self):
        names = ["=1+1", 'a,"b"', "..", ". .", "x\x1b[2J\ny", "x_[2J_Y", "C:", "Ёж"]
        rows = self.marks_of({**{f"{name}/p.as": RIGHT for name in names}, "/p.as": RIGHT, "z\\..\\..\\p.as": RIGHT})
        self.assertEqual([row[0] for row in rows], ["'=1+1", *names[1:], "", "z"])
        self.assertNotIn("\x1b", self.table + "".join(self.feedback.values()))
        self.assertEqual([name.removesuffix("/feedback.txt") for name in self.feedback],
                         ["=1+1", 'a,"b"', ".._", ". ._", "x_[2J_y", "x_[2J_Y (6)", "C_", "Ёж", "_", "z"])

    def test_no_output_replaces_the_download(self):
        self.marks_of({"a/p.as": RIGHT, "b/p.as": RIGHT})
        self.run_grade("s.suite", "--feedback", os.path.abspath("d.zip"), "--class", "d.zip", status=2)
        self.assertIn("would replace it", self.said)

    def test_an_output_that_cannot_be_written_is_refused_first(self):
        self.write({"p.as": RIGHT, "folder/x": ""})
        for path in "nowhere/m.csv", "folder":
            self.run_grade("s.suite", "p.as", "--csv", path, status=1)
            self.assertEqual(self.table, "")
            self.assertIn("cannot write the file", self.said)
        self.assertEqual(sorted(os.listdir()), ["folder", "p.as", "s.suite", "t.suite"])

    def test_a_reader_that_leaves_costs_no_file(self):
        self.write({"p.as": RIGHT})
        reading, writing = os.pipe()
        os.close(reading)
        for command in ["grade", "s.suite", "p.as", "--csv", "out"], ["test", "s.suite", "--tap", "--program", "p.as", "--junit", "out"]:
            self.assertEqual(subprocess.run([POLYASM, *command], stdout=writing, stderr=writing).returncode, 0)
            self.assertIn("secret", pathlib.Path("out").read_text())
            os.remove("out")
        os.close(writing)

    def test_without_class(self):
        self.write({"cases/s.suite": SUITE, "w/a/p.as": RIGHT, "w/a/own.suite": "=== mine\npoints: 100\n", "w/a/try.in": "",
                    "w/b/main.tasm": MAIN, "w/b/lib.tasm": LIB})
        self.run_grade("cases/s.suite", "w/a/p.as", "w/a/own.suite", "w/a/try.in", "w/b/main.tasm", "w/b/lib.tasm", "w/b", "w/b/*.as")
        self.assertIn("2.5/2.5", self.table)
        self.assertEqual(self.said.count("put --class before"), 2)
        self.assertIn("it is an operand too", self.table)
        self.assertIn("w/b: warning: cannot read the file: Is a directory; polyasm cannot list a folder", self.said)
        self.assertIn("the shell does not expand patterns", self.said)


unittest.main()
