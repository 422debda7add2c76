package browser

import (
	"bytes"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"time"
)

const sitePath = "/courses/game-theory/"

// Server is a plain static host: it compresses nothing and sets no special headers.
type Server struct {
	// URL is the address of the site's folder, with its final slash.
	URL string
	// OtherSite is the same folder under another host name, which browsers take for a third party.
	OtherSite string

	mu       sync.Mutex
	site     fs.FS
	handlers map[string]http.HandlerFunc
	offline  bool
	requests []string
	strays   []string
}

// Serve hosts a site under a sub-path until the test ends. A request outside it fails the test.
func Serve(t T, site fs.FS) *Server {
	s := &Server{site: site, handlers: map[string]http.HandlerFunc{}}
	server := httptest.NewServer(http.HandlerFunc(s.serve))
	s.URL = server.URL + sitePath
	s.OtherSite = strings.Replace(s.URL, "127.0.0.1", "localhost", 1)
	t.Cleanup(func() {
		server.CloseClientConnections()
		server.Close()
		for _, path := range s.strays {
			t.Errorf("request outside the site: %s", path)
		}
	})
	return s
}

// Put serves content at a path within the site, in place of any file there.
func (s *Server) Put(name, content string) {
	s.Handle(name, func(w http.ResponseWriter, r *http.Request) {
		http.ServeContent(w, r, name, time.Time{}, strings.NewReader(content))
	})
}

// Handle answers a path within the site with a handler, or with the site's file again if that is nil.
func (s *Server) Handle(name string, handler http.HandlerFunc) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.handlers[name] = handler
}

// Publish replaces the whole site, as a new release does.
func (s *Server) Publish(site fs.FS) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.site = site
}

// SetOffline makes every request fail, the service worker's too, or work again.
func (s *Server) SetOffline(offline bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.offline = offline
}

// Requests lists the paths within the site that were asked for, in order.
func (s *Server) Requests() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.requests)
}

func (s *Server) serve(w http.ResponseWriter, r *http.Request) {
	if r.URL.Path == "/favicon.ico" { // Browsers ask unprompted, for any page that names no icon.
		w.WriteHeader(http.StatusNoContent)
		return
	}
	name, inside := strings.CutPrefix(r.URL.Path, sitePath)
	if name == "" || strings.HasSuffix(name, "/") {
		name += "index.html"
	}
	s.mu.Lock()
	if inside {
		s.requests = append(s.requests, name)
	} else {
		s.strays = append(s.strays, r.URL.Path)
	}
	site, handler, offline := s.site, s.handlers[name], s.offline
	s.mu.Unlock()

	if offline {
		panic(http.ErrAbortHandler) // This is how a handler drops its connection.
	}
	if handler != nil {
		handler(w, r)
		return
	}
	content, err := fs.ReadFile(site, name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	var modified time.Time
	if info, err := fs.Stat(site, name); err == nil {
		modified = info.ModTime()
	}
	http.ServeContent(w, r, name, modified, bytes.NewReader(content))
}
