"""Talks to both servers of polyasm.exe under Wine, with CR LF within the messages.

usage: windows_frames.py POLYASM.EXE CONVERSATION
"""
import json
import pathlib
import re
import subprocess
import sys


def start(command):
    return subprocess.Popen(["wine", sys.argv[1], command], stdin=subprocess.PIPE, stdout=subprocess.PIPE)


def send(server, message):
    body = json.dumps(message, ensure_ascii=False, indent=1).replace("\n", "\r\n").encode()
    server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
    server.stdin.flush()


def receive(server, **wanted):
    while True:
        header = server.stdout.readline() + server.stdout.readline()
        message = json.loads(server.stdout.read(int(re.fullmatch(rb"Content-Length: (\d+)\r\n\r\n", header)[1])))
        if wanted.items() <= message.items():
            return message


def ask(server, command, **arguments):
    send(server, {"seq": 1, "type": "request", "command": command, "arguments": arguments})
    response = receive(server, command=command)
    assert response["success"], response
    return response["body"]


with start("lsp") as lsp:
    for line in pathlib.Path(sys.argv[2]).read_text("utf-8").splitlines():
        request = json.loads(line)
        send(lsp, request)
        if "id" in request and "method" in request:
            receive(lsp, id=request["id"])

program = pathlib.Path("петля.aeroasm").resolve()
program.write_text("SET R0, GET\n_ a\nINC R1\nJNZ R0, a\n")
path = "Z:" + str(program).replace("/", "\\")
with start("dap") as dap:
    ask(dap, "initialize")
    ask(dap, "launch", program=path, input="1\r\n")
    ask(dap, "configurationDone")
    ask(dap, "pause", threadId=1)
    assert receive(dap, event="stopped")["body"]["reason"] == "pause"
    placed = ask(dap, "setBreakpoints", source={"path": "z" + path[1:]}, breakpoints=[{"line": 4}])
    assert placed["breakpoints"][0]["verified"], placed
    ask(dap, "continue", threadId=1)
    assert receive(dap, event="stopped")["body"]["reason"] == "breakpoint"
    frame = ask(dap, "stackTrace", threadId=1)["stackFrames"][0]
    assert (frame["source"]["name"], frame["line"]) == (program.name, 4), frame
    ask(dap, "disconnect")
assert dap.returncode == 0
print("all done")
