#!/usr/bin/env python3
"""`polyasm grade --class` on downloads as the platforms make them. Python writes and reads the zips.

usage: class.py POLYASM
"""
import base64
import csv
import gzip
import html
import io
import json
import os
import pathlib
import random
import struct
import subprocess
import sys
import tempfile
import unittest
import zipfile
import zlib

POLYASM = os.path.abspath(sys.argv.pop(1))
SUITE = "=== seven\npoints: 1.5\n--- stdin\n3 4\n--- stdout\n7\n=== secret\nhidden: yes\n--- stdin\n4321 1\n--- stdout\n4322\n"
RIGHT = "var input 0 ? input 1 ? begin add 0 1 output 0 end"
HALF = "var input 0 7 begin output 0 end"
ECHO = "var input 0 ? begin output 0 end"
MAIN = "_init:\n import lib\n_start:\n spawn lib::f\n"
LIB = "f:\n mov c1, 1\n"

# Three tasks: each is to print its own number.
TASKS = {f"p{n}.suite": f"title: Task {n}\nprogram: {name}\npar: 2 2\n=== a\npoints: {n}\n--- stdout\n{n}\n"
         for n, name in enumerate(["one.as", "Два.as", "p-3.as"], 1)}
MOODLE_SHEET = ('\ufeffIdentifier,"Full name",Status,Grade,"Maximum Grade","Last modified (grade)"\n'
                '"Participant 1","Анна Иванова","Submitted, late",,100.00,"Monday, 1 May"\n'
                '"Participant 2","Bo O\'Neil","=1+1",3.00,7.00,-\n'
                '"Participant 3","Cy ""C"" Dee","No\nsubmission",,100.00,-\n')
CANVAS_SHEET = ("Student,ID,SIS User ID,Section,Essay (11),Sum (12),Current Score\r\n,,,,Manual Posting,,\r\n"
                "    Points Possible,,,,10.00,20.00,(read only)\r\n"
                '"Иванова, Анна",1,007,A,4.50,,45.00\r\n"Müller, Bo",22,008,A,,,\r\n"Student, Test",9,,A,,,\r\n')


def zipped(entries):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in entries.items() if isinstance(entries, dict) else entries:
            archive.writestr(name, content)
    return out.getvalue()


def moodle(name, number, file):
    return f"{name}_{number}_assignsubmission_file/{file}"


def printing(number):
    return f"var input 0 {number} begin output 0 end"


def link_to(*files):
    project = {"language": "", "files": [{"name": name, "text": text} for name, text in files], "input": "", "options": ""}
    return "https://example.org/p.html#v1." + base64.urlsafe_b64encode(gzip.compress(json.dumps(project).encode())).decode().rstrip("=")


def canvas_page(body):
    return f"<html><head><title>Sum: Bo</title></head><body>\n<h1>Sum: Bo</h1>\n<div style=\"a>b\">\n  {body}\n</div>\n</body></html>"


def with_true_name(stored, true, checked=None):
    entry = zipfile.ZipInfo(stored)
    field = b"\1" + struct.pack("<I", zlib.crc32((checked or stored).encode())) + true.encode()
    entry.extra = struct.pack("<HH", 0x7075, len(field)) + field
    return entry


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
        self.run_grade(*suite.split(), "--csv", "m.csv", "--json", "m.json", "--feedback", "f.zip", option, *work)
        with open("m.csv", encoding="utf-8-sig", newline="") as file:
            header, *rows = csv.reader(file, strict=True)
        self.assertEqual(header[:5], ["student", "id", "program", "score", "max"])
        self.rows = [dict(zip(header, row, strict=True)) for row in rows]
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
            "Participant_2_assignsubmission_onlinetext/onlinetext.html": "<p>See the file.</p>",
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
        self.assertEqual(list(self.feedback), ["doejan_11_901_feedback.txt", "roekim_12_903_feedback.txt", "anon_x7Qz_905_feedback.txt"])
        self.marks_of({"red_1_101_9001_g.as": RIGHT, "7_102_9002_g.as": RIGHT, "bo_103_text.html": canvas_page(RIGHT)})
        self.assertEqual(list(self.feedback), ["red-1_101_9001_feedback.txt", "7-_102_9002_feedback.txt", "bo_103_feedback.txt"])
        self.assertIn("paste that for 'bo' (103)", self.said)

    def test_nobody_is_merged_on_a_guess(self):
        def names(*paths):
            return [(path, RIGHT) for path in paths]
        download = zipped(names(moodle("A", 1, "g.as"), moodle("B", 2, "g.as")))
        for entries, rows, said in [
            (names("red_1_101_9001_g.as", "blue_1_102_9002_g.as", "green_2_103_9003_g.as"),
             ["red_1 101", "blue_1 102", "green_2 103"], "read as Canvas's download: 3 students"),
            (names("team_a_101_9001_g.as", "team_a_101_9002_old.as", "team_b_102_9003_report.pdf"), ["team_a 101", "team_b 102"], ": 2 students"),
            (names("doe_101_9001_2024_g.as", "red_1_102_9002_g.as", "roe_103_9003_g.as"), ["doe 101", "red_1 102", "roe 103"], ": 3 students"),
            (names("red_1_101_9001_g.as", "blue_2_102_9002_g.as"), ["red_1 101", "blue_2 102"], "can be read in two ways"),
            (names("ann_2026_03_g.as", "bob_2026_03_g.as", "cy_2026_04_g.as"), ["ann_2026_03_g", "bob_2026_03_g", "cy_2026_04_g"], "a file or a zip for each student: 3"),
            (names("ann_2026_11_g.as", "bob_2026_12_g.as"), ["ann_2026_11_g", "bob_2026_12_g"], "their numbers do not"),
            (names("lab_1_2024_ann.as", "lab_1_2024_bob.as"), ["lab_1_2024_ann", "lab_1_2024_bob"], "their numbers do not"),
            (names("lab_1_101_ann.as", "lab_1_102_bob.as"), ["lab_1_101_ann", "lab_1_102_bob"], "their numbers do not"),
            (names("solution.as", "hw/ann/g.as", "hw/bob/g.as"), ["solution", "ann", "bob"], "'hw' may hold several students"),
            (names("solution.as", "hw/ann.as", "hw/bob.as"), ["solution", "ann", "bob"], "'hw' may hold several students"),
            (names("A/ann/g.as", "A/bob/g.as", "B/cy/g.as"), ["A/ann", "A/bob", "B"], "'A' may hold several students"),
            (names("A/aa_11_901_g.as", "A/bb_12_902_g.as", "B/cc_13_903_g.as", "B/dd_14_904_g.as"), ["aa 11", "bb 12", "cc 13", "dd 14"], "Canvas"),
            ({"download.zip": download}, ["A 1", "B 2"], "read as Moodle's download: 2 students"),
            ({"all.zip": zipped(names("ann/g.as", "bob/g.as"))}, ["ann", "bob"], "may hold several students"),
            ({"x/download.zip": download, "solution.as": RIGHT}, ["A 1", "B 2", "solution"], "has not named the work in 1 row"),
            (names("aa_101_9001_g.as", "bb_102_text.html"), ["aa 101", "bb 102"], ": 2 students"),
            (names("Default group_assignsubmission_file_g.as", "Default group_assignsubmission_file_old.as", moodle("Red", 7, "g.as"), moodle("Al", 7, "g.as")),
             ["Default group", "Red 7", "Al 7"], "Moodle's download: 3 students"),
            (names(with_true_name("??/g.as", "Ян/g.as"), with_true_name("??/g.as", "Ия/g.as")), ["Ян", "Ия"], "a folder for each student: 2"),
            (names(with_true_name("a/g.as", "Ян/g.as", "old"), "b/g.as"), ["a", "b"], ": 2 students"),
            (names("??/g.as", "??/h.as", "b/g.as", "b/g.as"), ["??", "??", "b", "b"], "may stand for several students"),
            (names("ann.docx", "bob.pdf", "cy.as"), ["cy"], "'bob.pdf'"),
        ]:
            with self.subTest(rows):
                self.assertEqual([f"{row[0]} {row[1]}".strip() for row in self.marks_of(entries)], rows)
                self.assertIn(said, self.said)
        self.write({"A.zip": zipped(names("ann/g.as", "bob/g.as")), "B.zip": zipped(names("cy/g.as", "di/g.as"))})
        self.assertEqual([row[0] for row in self.marks("A.zip", "B.zip")], ["A/ann", "A/bob", "B/cy", "B/di"])

    def test_each_student_of_a_random_class_gets_their_own_mark(self):
        """Case n is worth 2 to the n, and only student n passes it. A poor second file must not hide it."""
        chance = random.Random(1)
        self.write({"n.suite": "".join(f"=== {n}\npoints: {2 ** n}\n--- stdout\n{n}\n" for n in range(6))})
        people = ["ann", "ann", "red_1", "red_2", "team_a", "2024", "lab_1", "иванов", "o'neil", "late", "a_b_c", "x-1", "text"]
        files = ["g.as", "1_g.as", "2024_03_g.as", "g-1.as", "g (1).as.txt", "lab_1_2_x.as", "text.as"]
        layouts = [
            lambda who, n, k, file: f"{who.replace('_', ' ')}_{101 + n}_assignsubmission_file{chance.choice(['/', '_/', '_'])}{file}",
            lambda who, n, k, file: f"{who.replace(chr(39), '')}_{'LATE_' * (n % 3 == 0)}{101 + n}_{9001 + 2 * n + k}_{file}",
            lambda who, n, k, file: f"{who}{n}/{file}",
            lambda who, n, k, file: f"group {n % 2}/{who}{n}/src/{file}",
            lambda who, n, k, file: f"{who}_{chance.choice([1, 2026])}_{100 + n}_{k}{file}"]
        for _ in range(150):
            layout, size, folder = chance.choice(layouts), chance.randint(2, 6), chance.choice(["", "hw/"])
            entries = {folder + layout(who, n, k, file): printing(9 if k else n) for n, who in enumerate(chance.sample(people, size))
                       for k, file in enumerate(chance.sample(files, chance.randint(1, 2)))}
            with self.subTest(list(entries)):
                rows = self.marks_of(entries, suite="n.suite")
                self.assertEqual(sorted(int(row[3]) for row in rows if row[3] != "0"), [2 ** n for n in range(size)])
                if layout in layouts[:2] and "warning" not in self.said:
                    self.assertEqual([(row[1], row[3]) for row in rows], [(str(101 + n), str(2 ** n)) for n in range(size)])

    def test_several_tasks(self):
        self.write(TASKS)
        rows = self.marks_of({
            "a/ONE (1).as.txt": printing(1), "a/два-2.as": printing(2), "a/p-3-1.as": printing(3), "a/spare.as": printing(3),
            "b/main.as": printing(3), "b/one.as": printing(2), "b/other.as": printing(7),
            "c/x.as": printing(2), "d/one.aeroasm": "INC R0\nSTORE M1, R0\nPRINT_MEM M1\n",
            "e/1/one.as": printing(1), "e/3/p-3.as": printing(3)}, suite=" ".join(TASKS))
        self.assertEqual([row[2:] for row in rows], [("ONE (1).as.txt; два-2.as; p-3-1.as", "6"), ("one.as; other.as; main.as", "3"),
                                                     ("x.as", "2"), ("one.aeroasm", "0"), ("1/one.as; 3/p-3.as", "4")])
        self.assertEqual([self.rows[2][f"Два.as: {column}"] for column in ["program", "score", "max", "instructions", "steps", "a"]],
                         ["x.as", "2", "2", "2", "2", "2"])
        self.assertEqual(self.lines[2]["extra_data"]["tasks"][:2], [
            {"name": "one.as", "title": "Task 1", "program": "", "score": 0, "max_score": 1},
            {"name": "Два.as", "title": "Task 2", "program": "x.as", "score": 2, "max_score": 2, "instructions": 2, "steps": 2}])
        self.assertIn("one.as: no program for it  Два.as: 'x.as' is taken for it, though it has another name", self.table)
        self.assertIn("p-3.as: 'main.as' is the best of 2 programs that have no task's name", self.table)
        self.assertIn("the task asks for AssemPasc", self.table)
        self.assertIn("=== Task 3: 3 of 3 points\nProgram: p-3-1.as\n2 instructions, 2 steps (par: 2", self.feedback["a/feedback.txt"])
        for arguments, said in [(["s.suite"], "could be for any of the tasks"), (["--main", "a"], "leave out --main")]:
            self.run_grade(*TASKS, *arguments, "--class", "d.zip", status=2)
            self.assertIn(said, self.said)

    def test_typed_answers(self):
        program = '_start:\n    MOV C1, 1 ; "a" < b & c\n\n    NOP'
        lines = [html.escape(line).replace("    ", "&nbsp; &#160;\u00a0") for line in program.split("\n")]
        link = link_to(("main.tasm", MAIN), ("lib.tasm", LIB))
        bodies = ["".join(f'<p dir="ltr"><span>{line or "<br>"}</span></p>\n' for line in lines), "<br />\n".join(lines), "<DIV>" + "</DIV><div>".join(lines),
                  f"<p>My answer:</p><pre class='x'><code>{html.escape(program)}</code></pre><p>Thanks!</p>", html.escape(program),
                  f'<!-- <p> --><style>p {{}}</style><p>Here: <a href="{link}">{link[:50]}…</a>.</p>', f"<p>{link[:60]}<wbr>{link[60:]}.</p>"]
        entries = {f"S_{n}_assignsubmission_onlinetext/onlinetext.html": f"<!DOCTYPE html><html><head><meta charset=\"UTF-8\"></head><body>{body}</body></html>"
                   for n, body in enumerate(bodies, 1)}
        self.assertEqual([row[3] for row in self.marks_of(entries, suite="t.suite")], ["1"] * len(bodies))
        entries = {f"s{n}_{n}_text.html": canvas_page(body) for n, body in enumerate(bodies, 11)}
        self.assertEqual([row[3] for row in self.marks_of(entries, suite="t.suite")], ["1"] * len(bodies))
        for address, score, said in [(link, "1", ""), (link[:-9], "0", "the link is damaged"), ("https://example.org/a", "0", "nothing is fetched"),
                                     (link.replace("#v1", "#v2"), "0", "holds the task, and no answer"), (link_to(("a.as", " " * (3 << 20))), "0", "damaged")]:
            page = f'<head><meta http-equiv="Refresh" content="0; url={address}"></head><body><h1>Sum: Bo</h1>This submission was a url'
            self.assertEqual(self.marks_of({"bo_11_link.html": page}, suite="t.suite")[0][3], score)
            self.assertIn(said, self.table)
        self.write(TASKS)
        body = f"<p>{link_to(('p-3.as', printing(3)))}</p><p>{link_to(('main.as', printing(2)))}</p><pre>{printing(1)}</pre>"
        self.assertEqual(self.marks_of({"bo_11_text.html": canvas_page(body)}, suite=" ".join(TASKS))[0][3], "6")

    def fill(self, sheet, entries, *options, status=0):
        self.write({"w.csv": sheet, "d.zip": zipped(entries), "m.csv": "earlier"})
        self.run_grade("s.suite", "--worksheet", "w.csv", "--csv", "m.csv", *options, "--class", "d.zip", status=status)
        return pathlib.Path("m.csv").read_bytes()

    def test_moodles_worksheet(self):
        work = {moodle("Иванова Анна", 1, "a.as"): HALF, moodle("Bo ONeil", 2, "a.as"): RIGHT, moodle("Red", 3, "a.as"): RIGHT}
        filled = MOODLE_SHEET.replace(",,100.00,\"Mon", ",60.00,100.00,\"Mon").replace("3.00", "7.00")
        self.assertEqual(self.fill(MOODLE_SHEET, work).decode(), filled)
        for said in ["Dee' (3) gets no mark: the work with that number has another name, 'Red'", "'Red' (3) has work, and no row", "in 2 of its 3 rows; in 1 it replaces"]:
            self.assertIn(said, self.said)

        def resaved(sheet, separator, encoding):
            out = io.StringIO()
            rows = [[cell.replace(".", ",") for cell in row] for row in csv.reader(io.StringIO(sheet[1:]))]
            csv.writer(out, delimiter=separator).writerows([["Marks", "", ""], [], *rows, ["", ""]])
            return out.getvalue().replace("Identifier", "Номер").replace("Participant ", "Участник").replace("Grade", "Оценка", 1).encode(encoding)
        for separator, encoding in [(";", "cp1251"), (";", "cp866"), ("\t", "utf-16"), (",", "utf-8")]:
            self.assertEqual(self.fill(resaved(MOODLE_SHEET, separator, encoding), work, "--column", "оценка"), resaved(filled, separator, encoding))
        self.assertEqual(self.fill(resaved(MOODLE_SHEET, ";", "cp1251"), work, status=2), b"earlier")
        self.assertIn("give --column one of these: 'Оценка'\n", self.said)

    def test_a_worksheet_without_names_or_with_groups(self):
        sheet = "Identifier,Status,Grade,Maximum Grade\nParticipant 1,Done,,0.995\nParticipant 2,Done,,10\n"
        self.assertEqual(self.fill(sheet, {moodle("Participant", 1, "a.as"): RIGHT}).decode(), sheet.replace(",,0.", ",0.99,0."))
        self.assertIn("'Participant' (2) has no work", self.said)
        sheet = "Identifier,Full name,Group,Grade,Maximum Grade\nParticipant 1,Al,Red,,5\nParticipant 2,Bo,Red,,5\nParticipant 7,Cy,Blue,,5\n"
        self.assertEqual(self.fill(sheet, {moodle("Red", 7, "a.as"): HALF}).decode(), sheet.replace("Red,,", "Red,3.00,"))
        sheet = sheet.replace("Bo,", "Al,")
        self.assertEqual(self.fill(sheet, {"al/a.as": RIGHT, "CY/a.as": RIGHT}).decode(), sheet.replace("Blue,,", "Blue,5.00,"))
        self.assertIn("it is not clear which work is theirs", self.said)

    def test_canvas_gradebook(self):
        work = {"ивановаанна_1_9001_a.as": RIGHT, "mu\u0308llerbo_22_9002_a.as": HALF}
        filled = CANVAS_SHEET.replace("4.50,,", "4.50,20.00,").replace("008,A,,,", "008,A,,12.00,")
        for name in "Sum (12)", "sum":
            self.assertEqual(self.fill(CANVAS_SHEET, work, "--column", name).decode(), filled)
        sheet = "LastName;FirstName;ID;Sum (12)\n  Points Possible;;;20\nMüller;Bo;22\n"
        self.assertEqual(self.fill(sheet.encode("cp1252"), work, "--column", "Sum"), sheet.replace("22", "22;12,00").encode("cp1252"))
        for sheet, options, said in [
            (CANVAS_SHEET, [], "one of these: 'Essay (11)', 'Sum (12)'"), (CANVAS_SHEET, ["--column", "Current Score"], "is '(read only)'"),
            (CANVAS_SHEET.replace("Points", ""), ["--column", "Sum"], "'Points Possible' is missing"), (MOODLE_SHEET[:-20], [], "is not closed"),
            (MOODLE_SHEET.replace("Maximum Grade", "Scale").replace("100.00", "poor good"), [], "no scale of words"),
            ("name,mark\nann,1\n", [], "neither Moodle's"), (zipped({"xl/a": ""}), [], "save the sheet as CSV"), ("," * (1 << 24) + "a", [], "16 MiB"),
            ("a," * 1000001, [], "1,000,000 cells"), (MOODLE_SHEET, ["--json", "w.csv"], "need two files")]:
            self.assertEqual(self.fill(sheet, work, *options, status=2), b"earlier")
            self.assertEqual(self.table, "")
            self.assertIn(said, self.said)

    def test_a_compile_error_is_shown_though_every_case_is_hidden(self):
        self.write({"h.suite": "program: p.as\nforbid: mul\n" + SUITE.replace("points: 1.5", "hidden: yes")})
        self.marks_of({"a/p.as": "var oops begin end", "b/p.as": RIGHT.replace("add", "mul"), "c/p.as": "var begin output 0 end"}, suite="h.suite")
        for texts in list(self.feedback.values()), [line.get("output", "") for line in self.lines]:
            self.assertEqual([text.count("p.as:1:5: error:") for text in texts], [1, 0, 0])
            self.assertIn("breaks 'forbid: mul'", texts[1])
            self.assertNotIn("undefined", texts[2])
        self.marks_of({"c/p.as": "var begin output 0 end", "d/p.as": RIGHT})
        self.assertIn("warning:", self.feedback["c/feedback.txt"])

    def test_a_class_that_is_too_large_is_refused_first(self):
        self.write({"d.zip": zipped({f"{n}.as": "" for n in range(65535)})})
        self.run_grade("s.suite", "--feedback", "f.zip", "--class", "d.zip", status=1)
        self.assertEqual(self.table, "")
        self.assertIn("65,534 students", self.said)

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
        self.assertIn("'only.as' is the only program, and lacks the name of --main", self.table)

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


unittest.main(warnings="ignore")
