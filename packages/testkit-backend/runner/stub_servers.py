"""Starts TestKit's stub servers from a warm interpreter. A cold one costs ten times the CPU, thousands of times."""

import multiprocessing.forkserver
import os
import socket
import subprocess
import sys
import types

context = multiprocessing.get_context("forkserver")


def serve(arguments, stdout, stderr):
    from boltstub.__main__ import main
    from boltstub.bolt_protocol import Bolt4x1Protocol, Bolt4x3Protocol

    # The driver asks for 4.1 and 4.2 by a range, and by their numbers once that is refused. A stub ends at a refusal.
    Bolt4x1Protocol.decode_versions = Bolt4x3Protocol.decode_versions

    os.dup2(stdout.fileno(), 1)
    os.dup2(stderr.fileno(), 2)
    sys.argv = ["boltstub", *arguments]
    main()


class ForkedServer:
    """As much of subprocess.Popen as TestKit uses."""

    def __init__(self, command, **_):
        readers, writers = zip(context.Pipe(duplex=False), context.Pipe(duplex=False))
        arguments = command[command.index("boltstub") + 1 :]
        self._process = context.Process(target=serve, args=(arguments, *writers), daemon=True)
        self._process.start()
        self.pid, self.kill, self.wait = self._process.pid, self._process.kill, self._process.join
        self.stdout, self.stderr = (open(os.dup(reader.fileno()), encoding="utf-8") for reader in readers)
        for end in readers + writers:
            end.close()

    def poll(self):
        return self._process.exitcode

    returncode = property(poll)


def install():
    from tests.stub import shared

    if [name for _, name in socket.if_nameindex()] != ["lo"]:
        sys.exit("Stub servers listen on every interface. Run this through isolated.sh.")
    context.set_forkserver_preload(["boltstub.__main__"])
    multiprocessing.forkserver.ensure_running()
    shared.subprocess = types.SimpleNamespace(Popen=ForkedServer, PIPE=subprocess.PIPE)
