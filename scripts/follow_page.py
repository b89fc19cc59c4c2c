"""Follows a page of the manual as a reader would, in the working folder. Fails where the page and the product disagree.

  follow_page.py PAGE.md [COMMAND_THAT_WAS_RUN_ALREADY...]

A toml block is saved under the name in its first line. Each line of an sh block is run, and must end with
status 0 or the one that its comment names. Each line of a text block must be in the output of the sh block before
it, wherever that output wraps and however its columns are spaced.
"""
import os
import re
import signal
import subprocess
import sys
import urllib.request
from pathlib import Path


def run(line: str) -> str:
    named = re.search(r"# exit status (\d+)", line)
    done = subprocess.run(["bash", "-c", line], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8")
    if done.returncode != (int(named[1]) if named else 0):
        sys.exit(f"{done.stdout}\nIt ended with status {done.returncode}.")
    return done.stdout


def serve(line: str) -> str:
    """A server never ends, so its first page is fetched and it is stopped."""
    with subprocess.Popen(
        ["bash", "-c", line],
        stdout=subprocess.PIPE,
        encoding="utf-8",
        start_new_session=True,
        env={**os.environ, "BROWSER": "true"},
    ) as server:
        try:
            greeting = next(iter(server.stdout or []), "")
            address = re.search(r"http://127\.0\.0\.1:\d+/", greeting)
            if not address:
                sys.exit("It gave no address.")
            with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address[0], timeout=60) as page:
                if b"Chronarray" not in page.read():
                    sys.exit("It served another page.")
            return greeting
        finally:
            os.killpg(server.pid, signal.SIGTERM)


def on_one_line(text: str) -> str:
    return " ".join(text.split())


def follow(page: Path, already_run: list[str]) -> None:
    blocks, output = re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL), ""
    if not blocks:
        sys.exit(f"{page} has nothing to follow.")
    for language, text in blocks:
        if language == "toml" and (name := re.match(r"# ([\w-]+\.toml)\n", text)):
            Path(name[1]).write_text(text, encoding="utf-8")
        elif language == "sh":
            output = ""
            for line in text.splitlines():
                if line.partition("#")[0].strip() not in already_run:
                    print(f"$ {line}", flush=True)
                    output += serve(line) if line.startswith("chronarray serve") else run(line)
        elif language == "text":
            if missing := [line for line in text.splitlines() if on_one_line(line) not in on_one_line(output)]:
                sys.exit(f"{output}\nThe page promises: {missing[0]}")
        else:
            sys.exit(f"This block of {page} can't be followed:\n{text}")


if __name__ == "__main__":
    follow(Path(sys.argv[1]), sys.argv[2:])
