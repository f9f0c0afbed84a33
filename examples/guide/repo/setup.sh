#!/bin/sh
sudo sysctl -w vm.swapiness=10
