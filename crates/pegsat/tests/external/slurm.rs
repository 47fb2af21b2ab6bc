//! The job file under Debian's Slurm, as a cluster of one node that the test starts on the loopback address.

use std::net::TcpListener;

use crate::run::TestDir;

#[test]
fn slurm_runs_more_parts_than_its_array_allows() {
    let dir = TestDir::new();
    // Both listeners are open at once, so that the system gives them different free ports.
    let controller_listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let node_listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let controller = controller_listener.local_addr().unwrap().port();
    let node = node_listener.local_addr().unwrap().port();
    drop(controller_listener);
    drop(node_listener);
    let host = dir.run("hostname -s").out.trim().to_owned();
    let user = dir.run("id -un").out.trim().to_owned();
    let state = dir.path("tmp").display().to_string();
    let settings = format!(
        "ClusterName=test SlurmctldHost={host}(127.0.0.1) SlurmctldPort={controller} SlurmdPort={node} SlurmUser={user} \
         SlurmdUser={user} AuthType=auth/munge CredType=cred/munge AuthInfo=socket={state}/munge.socket \
         CommunicationParameters=NoCtldInAddrAny,NoInAddrAny StateSaveLocation={state} SlurmdSpoolDir={state}/spool \
         SlurmctldPidFile={state}/controller.pid SlurmdPidFile={state}/node.pid ProctrackType=proctrack/pgid \
         SelectType=select/cons_tres SlurmdParameters=config_overrides MaxArraySize=3 MailProg=/bin/true"
    );
    dir.write(
        "slurm.conf",
        settings.replace(' ', "\n") + "\nNodeName=one NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=4096\nPartitionName=all Nodes=one Default=YES\n",
    );
    dir.write(
        "cluster.sh",
        "export SLURM_CONF=$PWD/slurm.conf PATH=$PATH:/usr/sbin
        trap 'kill $daemons; wait' EXIT
        head -c 64 /dev/urandom > key; chmod 600 key
        munged -Ff --key-file=key --socket=$TMPDIR/munge.socket --pid-file=munge.pid --seed-file=seed > munge.log 2>&1 & daemons=$!
        for try in $(seq 100); do [ -S $TMPDIR/munge.socket ] || sleep 0.1; done
        slurmctld -D > controller.log 2>&1 & daemons=\"$daemons $!\"
        slurmd -D -N one > node.log 2>&1 & daemons=\"$daemons $!\"
        SOLVER=./mine timeout 100 sbatch --wait --array=1-2 'deep/er/my parts/slurm.sbatch' || tail *.log",
    );
    dir.run("pegsat encode --board triangle:5 --empty b3 --cubes 5 -o d; mkdir -p deep/er; mv d 'deep/er/my parts'; ln -s $(command -v cadical) mine")
        .expect(0, "");
    dir.run("sh cluster.sh; pegsat decode deep/er/my*").expect(1, "Unsolvable");
}
