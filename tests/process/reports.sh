#!/usr/bin/env bash
# The reports for CI and for editors, read by other people's parsers, with hostile text in them.
source "$(dirname "$0")/support.sh"

hostile=$'<a b="]]>&\'\x01\x1b \\# TODO \xef\xbf\xbf я'
cat >s.suite <<END
=== passes $hostile
run: check p.res
--- file p.res
T whereas resolved

=== fails $hostile
run: p.res
--- file p.res
T whereas resolved publish "${hostile//\"/}
ok 3 - forged
Bail out!"
END

expect 1 '1 passed, 1 failed' "$polyasm" test s.suite --junit report.xml
expect 0 '' xmllint --noout report.xml
expect 0 '2 1 1' xmllint --xpath 'concat(count(//testcase), " ", count(//failure), " ", /testsuites/@failures)' report.xml
expect 0 "fails <a b=\"]]>&'\\x01" xmllint --xpath 'string(//testcase[failure]/@name)' report.xml
expect 0 '+ <a b=]]>&' xmllint --xpath 'string(//failure)' report.xml

expect 1 'Tests: 2 Failed: 1)' prove --exec "$polyasm test --tap" s.suite
if grep -qiE 'parse error|bail' <(grep -v '^#' printed); then fail "prove is confused: $(<printed)"; fi
expect 0 'Result: PASS' prove --exec "$polyasm test --tap --filter passes" s.suite
expect 0 'skipped' prove --exec "$polyasm test --tap --shard 3/3" s.suite

name=$'odd "\\\x01.aeroasm'
printf 'JMP %s\nFOO\n' "${hostile// /}" >"$name"
as_json() {
    "$polyasm" check --diagnostics json "$name" gone.as 2>&1 |
        perl -MJSON::PP -ne '$d = decode_json($_); print "$d->{line}:$d->{severity}:", length $d->{file}, " "'
}
expect 0 '1:error:15 1:error:15 2:error:15 0:error:7 ' as_json

# Marks are read back by Python's parsers, whatever the names hold.
names=('=SUM(A1), "x".as' $'два\nряда.as' '-plain.as')
for name in "${names[@]}"; do echo 'var input 0 7 begin output 0 end' >"./$name"; done
printf '=== @a, "б"\npoints: 3\n--- stdout\n7\n=== +b\n--- stdout\n8\n' >marks.suite
expect 0 '3/4' "$polyasm" grade --csv marks.csv --json marks.json marks.suite -- "${names[@]}"
expect 0 '' python3 - "${names[@]}" <<'END'
import csv, json, sys
names = sys.argv[1:]
assert open("marks.csv", "rb").read().startswith(b"\xef\xbb\xbfprogram,score,max,")
header, *rows = csv.reader(open("marks.csv", encoding="utf-8-sig", newline=""), strict=True)
assert header[3:] == ["'@a, \"б\"", "'+b"]
assert rows == [[prefix + name, "3", "4", "3", "0"] for prefix, name in zip(["'", "", "'"], names)]
lines = [json.loads(line) for line in open("marks.json", encoding="utf-8")]
assert [(line["score"], line["extra_data"]["program"]) for line in lines] == [(3, name) for name in names]
assert lines[0]["tests"][0] == {"name": '@a, "б"', "score": 3, "max_score": 3, "output": "", "status": "passed"}
assert "- 8\n+ 7" in lines[0]["tests"][1]["output"]
END
