"""A real Slurm of one node, with its own munge key, ports and state, that listens only on loopback."""

import contextlib
import getpass
import os
import shutil
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import pytest


def wait_until(holds, what, seconds=100):
    deadline = time.monotonic() + seconds
    while not holds():
        assert time.monotonic() < deadline, f"timed out waiting for {what}"
        time.sleep(0.05)


def free_ports(address, count):
    with contextlib.ExitStack() as stack:
        servers = [stack.enter_context(socket.create_server((address, 0))) for _ in range(count)]
        return [server.getsockname()[1] for server in servers]


def configuration(folder, address):
    host, user = socket.gethostname().partition(".")[0], getpass.getuser()
    controller_port, node_port = free_ports(address, 2)
    return f"""
        ClusterName=test
        SlurmctldHost={host}({address})
        SlurmctldPort={controller_port}
        SlurmdPort={node_port}
        CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
        AuthType=auth/munge
        AuthInfo=socket={folder}/munge.socket
        SlurmUser={user}
        SlurmdUser={user}
        StateSaveLocation={folder}/state
        SlurmdSpoolDir={folder}/spool
        SlurmctldPidFile={folder}/slurmctld.pid
        SlurmdPidFile={folder}/slurmd.pid
        ProctrackType=proctrack/linuxproc
        MailProg=/bin/true
        SelectType=select/cons_tres
        SelectTypeParameters=CR_CPU
        SchedulerParameters=batch_sched_delay=0,sched_interval=1
        SlurmdParameters=config_overrides
        NodeName={host} NodeAddr={address} CPUs=3
        PartitionName=all Nodes={host} Default=YES State=UP
    """


class Slurm:
    def __init__(self, folder, environment):
        self.environment = {
            key: value for key, value in environment.items() if not key.startswith(("SLURM", "SBATCH"))
        }
        self.environment.update(SLURM_CONF=str(folder / "slurm.conf"))

    def run(self, *command, **options):
        return subprocess.run(
            command, env=self.environment, capture_output=True, text=True, timeout=60, **options
        )

    def jobs(self):
        """The state of each job and task that has been submitted, by id."""
        listed = self.run("squeue", "--noheader", "--array", "--states=all", "--format=%i %T", check=True)
        return dict(line.split() for line in listed.stdout.splitlines())

    def wait(self):
        wait_until(lambda: not self.run("squeue", "--noheader", check=True).stdout, "the jobs")


@contextlib.contextmanager
def running_slurm(environment):
    """The daemons, the commands and so the jobs have this environment."""
    path = os.pathsep.join([environment["PATH"], "/usr/sbin"])
    if not all(shutil.which(program, path=path) for program in ("munged", "slurmctld", "slurmd", "sbatch")):
        pytest.skip("Slurm is not installed.")
    # Slurm can bind only to all addresses or to that of the host's name.
    try:
        address = socket.gethostbyname(socket.gethostname())
    except OSError:
        address = ""
    if not address.startswith("127."):
        pytest.skip("The host's name is not on loopback, so Slurm would listen on the network.")

    with contextlib.ExitStack() as stack:
        # Everyone must be able to reach munge's socket, which pytest's own folders prevent.
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="slurm-")))
        folder.chmod(0o755)
        (folder / "slurm.conf").write_text(configuration(folder, address))
        (folder / "munge.key").touch(0o600)
        (folder / "munge.key").write_bytes(os.urandom(128))
        slurm = Slurm(folder, {**environment, "PATH": path})

        def start(*command):
            daemon = stack.enter_context(subprocess.Popen(command, env=slurm.environment))
            stack.callback(daemon.terminate)

        files = {"socket": "socket", "key-file": "key", "pid-file": "pid", "seed-file": "seed"}
        start(
            "munged", "--foreground", *(f"--{option}={folder}/munge.{name}" for option, name in files.items())
        )
        wait_until((folder / "munge.socket").exists, "munge", 20)
        start("slurmctld", "-D")
        start("slurmd", "-D")
        wait_until(
            lambda: slurm.run("sinfo", "--noheader", "--format=%T").stdout.strip() == "idle", "the node", 60
        )
        try:
            yield slurm
        finally:
            slurm.run("scancel", "--partition=all")
            slurm.wait()
