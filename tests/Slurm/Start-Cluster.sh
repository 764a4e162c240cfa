#!/bin/sh
# Runs a command beside a one-node Slurm cluster. Run it as root under "unshare -n", so that the cluster
# has a network of its own. Usage: Start-Cluster.sh FOLDER COMMAND...
set -eu
folder=$1
shift
host=$(hostname -s)

# Slurm resolves no address while 127.0.0.1 is the only one.
ip link set lo up
ip address add 127.0.0.2/8 dev lo

mkdir -p "$folder/state" "$folder/spool"
export SLURM_CONF="$folder/slurm.conf"
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=$host(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$folder/munge.socket
SlurmUser=root
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=$host NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=$host Default=YES
CONF

servers=
# shellcheck disable=SC2086 # The list is meant to split.
trap 'kill $servers; wait' EXIT
mungekey -c -k "$folder/munge.key"
munged -F -f --key-file="$folder/munge.key" --socket="$folder/munge.socket" --pid-file="$folder/munge.pid" --seed-file="$folder/munge.seed" >"$folder/munge.log" 2>&1 &
servers=$!
sleep 1
slurmctld -D >"$folder/slurmctld.log" 2>&1 &
servers="$servers $!"
slurmd -D >"$folder/slurmd.log" 2>&1 &
servers="$servers $!"

timeout 300 "$@"
