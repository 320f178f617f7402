# shellcheck shell=bash
# The set-up that the files of this folder share.

load ../support/common
load ../support/machine
load station

setup() {
	common_setup
	# shellcheck disable=SC2034 # for station_start
	ON_MACHINE=(env)
}

teardown() {
	[[ ! -S tmux.sock ]] || tmux -S tmux.sock kill-server
	station_stop || { cat station.log && false; }
	machine_stop
}
