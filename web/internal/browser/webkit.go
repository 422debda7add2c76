package browser

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"net/http"
	"os"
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
	p.writeFile(home, ".config/gtk-3.0/settings.ini",
		fmt.Sprintf("[Settings]\ngtk-enable-animations=%t\n", p.motion != "reduce"))
	port := p.freePort()
	environment := []string{
		"WEBKIT_DISABLE_COMPOSITING_MODE=1", "LIBGL_ALWAYS_SOFTWARE=1", "NO_AT_BRIDGE=1",
		"GTK_THEME=Adwaita:" + p.colourScheme,
	}
	p.launch(home, environment,
		"xvfb-run", "--auto-servernum", "--server-args=-screen 0 2000x1400x24 -nocursor -fbdir "+home,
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
	d := p.drive(s.send)
	d.fitViewport()
	p.driver = webKitDriver{d, filepath.Join(home, "Xvfb_screen0")}
	p.Go(address)
	return p
}

// webKitDriver takes its screenshots from the display, since WebKit's own command hangs on a page at rest.
type webKitDriver struct {
	webDriver
	// screen is the file in which the display keeps its pixels, in the XWD format.
	screen string
}

func (d webKitDriver) screenshot() []byte {
	p := d.page
	view := Eval[Box](p, "({x: screenX, y: screenY + outerHeight - innerHeight, width: innerWidth, height: innerHeight})")
	dump, err := os.ReadFile(d.screen)
	p.check("reading the display", err)
	const headerSize, bytesPerLine, colourCount, bytesPerColour = 0, 12, 19, 12
	field := func(index int) int { return int(binary.BigEndian.Uint32(dump[4*index:])) }
	pixels := dump[field(headerSize)+bytesPerColour*field(colourCount):]
	picture := image.NewRGBA(image.Rect(0, 0, int(view.Width), int(view.Height)))
	for y := range picture.Rect.Dy() {
		for x := range picture.Rect.Dx() {
			bgr := pixels[(y+int(view.Y))*field(bytesPerLine)+4*(x+int(view.X)):]
			picture.SetRGBA(x, y, color.RGBA{R: bgr[2], G: bgr[1], B: bgr[0], A: 255})
		}
	}
	var file bytes.Buffer
	p.check("writing a screenshot", png.Encode(&file, picture))
	return file.Bytes()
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
	response, err := s.client.Post(s.address+"/"+c.path, "application/json", bytes.NewReader(body))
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
