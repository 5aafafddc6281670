#!/bin/sh
# Runs a command in a network namespace of its own, where only loopback exists.
set -eu
if [ "${1:?Give a command to run}" != --inside ]; then
  exec unshare --net --map-root-user "$0" --inside "$@"
fi
shift
ip link set lo up
# Some tests look for addresses of this machine on interfaces that are not named `lo`.
ip address add 127.0.0.2/8 dev lo label lo:a
ip address add 127.0.0.3/8 dev lo label lo:b
# Two tests time out on this address. Routed into loopback, its packets vanish.
ip route add 10.255.255.255/32 dev lo
exec "$@"
