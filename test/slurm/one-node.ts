// A real Slurm of one node that lives in a scratch folder and listens on 127.0.0.1 only.
import { execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { hostname, tmpdir, userInfo } from "node:os";
import { delimiter, join } from "node:path";
import { vi } from "vitest";

const STARTUP = { timeout: 90_000, interval: 250 };

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

const configuration = (folder, user, controllerPort, nodePort) => `
ClusterName=test
SlurmctldHost=${hostname().split(".")[0]}(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
SlurmUser=${user}
SlurmdUser=${user}
AuthType=auth/munge
AuthInfo=socket=${folder}/munge.socket
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
SlurmctldLogFile=${folder}/slurmctld.log
SlurmdLogFile=${folder}/slurmd.log
NodeName=n1 NodeAddr=127.0.0.1 NodeHostname=127.0.0.1 CPUs=2
PartitionName=main Nodes=n1 Default=YES State=UP
`;

/** Resolves, once the node is idle, to the environment for Slurm's commands and a way to stop. */
export async function startSlurm() {
  const folder = mkdtempSync(join(tmpdir(), "xorsyn-slurm-"));
  const inFolder = (name) => join(folder, name);
  const PATH = process.env.PATH + delimiter + "/usr/sbin";
  const env = { ...process.env, PATH, SLURM_CONF: inFolder("slurm.conf") };
  const daemons = [];
  let log = "";
  const start = (program, ...words) => {
    const daemon = spawn(program, words, { env, stdio: ["ignore", "ignore", "pipe"] });
    daemon.stderr.on("data", (text) => (log += text));
    daemon.on("error", (error) => (log += `${error.message}\n`));
    daemons.unshift(daemon);
  };
  const stop = async () => {
    for (const daemon of daemons) if (daemon.kill()) await once(daemon, "exit");
    rmSync(folder, { recursive: true, force: true });
  };
  const waitUntil = (ready) =>
    vi.waitFor(() => {
      if (!ready()) throw new Error(`Slurm did not start:\n${log}`);
    }, STARTUP);

  try {
    for (const name of ["state", "spool"]) mkdirSync(inFolder(name));
    writeFileSync(inFolder("munge.key"), randomBytes(128), { mode: 0o600 });
    const ports = [await freePort(), await freePort()];
    writeFileSync(env.SLURM_CONF, configuration(folder, userInfo().username, ...ports));
    const files = ["key", "pid", "seed"].map((kind) => `--${kind}-file=${folder}/munge.${kind}`);
    start("munged", "-F", "-f", `--socket=${inFolder("munge.socket")}`, ...files);
    await waitUntil(() => existsSync(inFolder("munge.socket")));
    start("slurmctld", "-D");
    start("slurmd", "-D", "-N", "n1");
    await waitUntil(
      () => execFileSync("sinfo", ["-h", "-o", "%t"], { env }).toString() === "idle\n",
    );
  } catch (error) {
    await stop();
    throw error;
  }
  return { env, stop };
}
