package process

import (
	"errors"
	"fmt"
	"net/netip"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/hashicorp/go-plugin"

	"example.com/mh/plugins/internal/wire"
)

// checkHandshake checks the first line of a plugin's stdout before go-plugin sees it.
// That library would dial any address, and panics if the line holds a certificate.
func checkHandshake(line, socketFolder string) error {
	fields := strings.Split(line, "|")
	core, err := strconv.Atoi(fields[0])
	if len(fields) < 4 || err != nil {
		return fmt.Errorf("it printed %.200q before its handshake; a plugin must leave stdout alone and log to stderr", line)
	}
	version, network, address := fields[1], fields[2], fields[3]
	switch {
	case core != plugin.CoreProtocolVersion:
		return fmt.Errorf("it speaks version %d of go-plugin's handshake, and this mh speaks version %d", core, plugin.CoreProtocolVersion)
	case version != strconv.Itoa(wire.Version):
		return fmt.Errorf("it speaks version %.20s of the plugin protocol, and this mh speaks version %d; rebuild it with this release's SDK",
			Printable(version), wire.Version)
	case len(fields) < 5 || fields[4] != string(plugin.ProtocolGRPC) && fields[4] != plainSockets:
		return fmt.Errorf("its handshake %.200q does not offer gRPC", line)
	case len(fields) > 5 && fields[5] != "":
		return errors.New("its handshake holds a certificate, but mh does not use TLS")
	case !private(network, address, socketFolder):
		return fmt.Errorf("it listens at %.200q, but mh dials only loopback or a socket in %s", address, plugin.EnvUnixSocketDir)
	}
	return nil
}

func private(network, address, socketFolder string) bool {
	if network == "unix" {
		return filepath.Dir(address) == socketFolder
	}
	endpoint, err := netip.ParseAddrPort(address)
	return network == "tcp" && err == nil && endpoint.Addr().IsLoopback()
}
