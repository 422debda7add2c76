package main

import (
	"flag"
	"fmt"
	"net"
	"net/http"

	"polyplay/web/internal/site"
)

// serve builds quickly and serves the result from memory, to this machine only.
func serve(flags *flag.FlagSet, args []string) error {
	port := flags.Int("port", 8080, "the port to listen on; 0 picks a free one")
	if err := parse(flags, args); err != nil {
		return err
	}
	listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", *port))
	if err != nil {
		return fmt.Errorf("%w; choose another port, as in: make run PORT=8081", err)
	}
	fmt.Println("Building…")
	files, err := site.Build(site.Options{Quick: true})
	if err != nil {
		return err
	}
	fmt.Printf("Polyplay is at http://%s/ (Ctrl+C stops it)\n", listener.Addr())
	return http.Serve(listener, http.FileServerFS(files.FS()))
}
