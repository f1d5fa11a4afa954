# Sourced by each script here, whose first argument is the polyasm to test. A script runs in a
# folder of its own, and fails if any expectation in it does.
set -u
polyasm=$(realpath "$1")
root=$(realpath "$(dirname "$0")/../..")
folder=$(mktemp -d)
failures=0
trap 'status=$?; rm -rf "$folder"; exit $((status || failures))' EXIT
cd "$folder" || exit

fail() {
    echo "FAILED at line ${BASH_LINENO[-2]}: $*"
    failures=$((failures + 1))
}

# expect STATUS TEXT COMMAND...: the command exits so, and TEXT is in what it prints.
expect() {
    local wanted=$1 text=$2 status
    shift 2
    "$@" >printed 2>&1
    status=$?
    if ((status != wanted)) || { [[ -n $text ]] && ! grep -qF -- "$text" printed; }; then
        fail "wanted exit $wanted and '$text', got exit $status and: $(head -c 600 printed)"
    fi
}

# wait_for TEXT FILE
wait_for() {
    for _ in {1..400}; do
        grep -qF -- "$1" "$2" 2>/dev/null && return
        sleep 0.05
    done
    return 1
}
