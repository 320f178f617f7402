#!/usr/bin/env bats
# Completion in bash and zsh.

load ../support/common
load ../support/machine

teardown() {
	[[ ! -S tmux.sock ]] || tmux -S tmux.sock kill-server
	machine_stop
}

@test "bash completes options, panels and buses" {
	laptop
	offers() {
		# shellcheck disable=SC2016
		on_machine bash -c '. "$0"; COMP_WORDS=(edidflash "$@"); COMP_CWORD=$#
			_edidflash edidflash "$2" "$1"; echo "${COMPREPLY[*]}"' "$SOURCE/data/completion/edidflash" "$@"
	}
	[ "$(offers --write b154s)" = 'B154SW01V1 B154SW01V8' ]
	[ "$(offers -q --fo)" = '--forget --format --force' ]
	[ "$(offers --bus '')" = '0 3 LVDS-1' ]
	untouched 3
}

@test "zsh completes options and panels" {
	need zsh
	need tmux
	tmux -S tmux.sock -f /dev/null new-session -d -x 150 -y 30 'zsh -f' 3>&-
	tmux -S tmux.sock send-keys "fpath=($SOURCE/data/completion \$fpath); autoload -U compinit; compinit -u -D; PS1=ready\$?" Enter
	eventually screen_has '^ready0'
	tmux -S tmux.sock send-keys 'edidflash --wri' Tab
	eventually screen_has 'edidflash --write'
	tmux -S tmux.sock send-keys b154e Tab
	eventually screen_has 'edidflash --write B154EW07V2'
}
