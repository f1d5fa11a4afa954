#!/usr/bin/env bash
# The scripts of examples/class, in a folder that is laid out as Gradescope's is.
source "$(dirname "$0")/support.sh"

mkdir -p source/polyasm submission/'my work' results
cp -r "$root"/examples/class/{cases,setup.sh,run_autograder} source
cp -r "$root"/{CMakeLists.txt,src,include,tests} source/polyasm
cp source/run_autograder .
# Without optimisation it builds in seconds.
expect 0 '' env CMAKE_BUILD_TYPE=Debug bash source/setup.sh

results() {
    ./run_autograder >/dev/null 2>&1 && python3 -c 'import json
results = json.load(open("results/results.json"))
print(results["score"], *(test["name"] + ":" + test["status"] for test in results["tests"][1:]), results.get("output"))'
}
expect 0 '0 no common factor:failed cases/zero.in:failed no program' results
cp "$root/examples/class/submissions/2.aeroasm" submission/'my work'/gcd.aeroasm
printf '=== mine\npoints: 100\n' >submission/own.suite
expect 0 '4 no common factor:passed cases/zero.in:failed None' results
