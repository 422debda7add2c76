package browser

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"path/filepath"
)

// WebKit is an [Engine] that starts WebKitGTK, on a display of its own, for each page.
type WebKit struct{}

// Open implements [Engine].
func (WebKit) Open(t T, server *Server, address string, options ...Option) *Page {
	t.Helper()
	p := newPage(t, server, options)
	programs, _ := filepath.Glob("/usr/lib/*/webkit2gtk-4.1/MiniBrowser") // The pattern is well formed.
	if len(programs) == 0 {
		t.Fatalf("no WebKit found; on Debian: sudo apt-get install webkit2gtk-driver xvfb xauth dbus-x11")
	}
	home := p.tempDir()
	p.writeFile(home, ".config/user-dirs.dirs", fmt.Sprintf("XDG_DOWNLOAD_DIR=%q\n", p.downloadDir))
	p.writeFile(home, ".config/gtk-3.0/settings.ini", fmt.Sprintf(
		"[Settings]\ngtk-application-prefer-dark-theme=%t\ngtk-enable-animations=%t\n",
		p.colourScheme == "dark", p.motion != "reduce"))
	port := p.freePort()
	p.launch(home, []string{"WEBKIT_DISABLE_COMPOSITING_MODE=1", "LIBGL_ALWAYS_SOFTWARE=1", "NO_AT_BRIDGE=1"},
		"xvfb-run", "--auto-servernum", "--server-args=-screen 0 2000x1400x24",
		// Left to start its own bus, the browser would leave it running.
		"dbus-run-session", "WebKitWebDriver", "--host=127.0.0.1", fmt.Sprintf("--port=%d", port))

	s := webKitSession{&http.Client{Timeout: 2 * p.patience}, fmt.Sprintf("http://127.0.0.1:%d", port)}
	browser := object{"binary": programs[0], "args": []string{"--automation"}}
	var created struct{ SessionID string }
	p.retry("waiting for WebKit", func() error {
		reply, err := s.send(command{path: "session"}, object{
			"capabilities": object{"alwaysMatch": object{"webkitgtk:browserOptions": browser}},
		})
		if err != nil {
			return err
		}
		return json.Unmarshal(reply, &created)
	})
	s.address += "/session/" + created.SessionID
	p.drive(s.send).fitViewport()
	p.Go(address)
	return p
}

// webKitSession carries WebDriver's commands over HTTP.
type webKitSession struct {
	client  *http.Client
	address string
}

func (s webKitSession) send(c command, parameters object) (json.RawMessage, error) {
	body, err := json.Marshal(parameters)
	if err != nil {
		return nil, err
	}
	var response *http.Response
	if c == takeScreenshot {
		response, err = s.client.Get(s.address + "/" + c.path)
	} else {
		response, err = s.client.Post(s.address+"/"+c.path, "application/json", bytes.NewReader(body))
	}
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	var reply struct{ Value json.RawMessage }
	if err := json.NewDecoder(response.Body).Decode(&reply); err != nil {
		return nil, err
	}
	if response.StatusCode != http.StatusOK {
		return nil, errors.New(string(reply.Value))
	}
	return reply.Value, nil
}
