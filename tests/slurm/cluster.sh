# A Slurm of one node, with its files in $work. It authenticates nobody, so source it only in
# namespaces of its own, where its ports are free and whose end stops it.
export SLURM_CONF=$work/slurm.conf
PATH=$PATH:/usr/sbin

await() {
  local deadline=$((SECONDS + 90))
  while ((SECONDS < deadline)); do "$@" && return; sleep 0.1; done
  echo "gave up on: $*" >&2
  return 1
}

start_controller() {
  slurmctld -D >>"$work/daemons.log" 2>&1 &
  controller=$!
}

stop_controller() {
  kill "$controller"
  wait "$controller" || true
}

node_is_idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }

start_cluster() {
  mkdir "$work/state" "$work/spool"
  cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/controller.pid
SlurmdPidFile=$work/node.pid
MailProg=/bin/true
MessageTimeout=4
KillWait=1
ReturnToService=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=4
PartitionName=main Nodes=localhost Default=YES
PartitionName=other Nodes=localhost Hidden=YES
END
  start_controller
  slurmd -D >>"$work/daemons.log" 2>&1 &
  await node_is_idle
}
