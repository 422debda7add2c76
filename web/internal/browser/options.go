package browser

import (
	"time"

	"github.com/chromedp/cdproto/emulation"
)

// An Option changes how a page opens.
type Option func(*settings)

type settings struct {
	width, height int64
	touch         bool
	noScripts     bool
	noStorage     bool
	ordinary      bool
	colourScheme  string
	motion        string
	scripts       []string
	files         map[string]string
	allowed       []string
	patience      time.Duration
	onLog         func(line string)
}

func newSettings(options []Option) settings {
	s := settings{
		width: 1366, height: 768, colourScheme: "light", motion: "no-preference",
		files: map[string]string{}, patience: 30 * time.Second,
	}
	for _, option := range options {
		option(&s)
	}
	return s
}

// Viewport sets the size of the page, which is otherwise 1366×768.
func Viewport(width, height int64) Option {
	return func(s *settings) { s.width, s.height = width, height }
}

// Touch makes the page a mobile one with a touch screen.
func Touch() Option { return func(s *settings) { s.touch = true } }

// Phone is a 390×844 touch screen.
func Phone() Option { return func(s *settings) { s.width, s.height, s.touch = 390, 844, true } }

// Dark prefers a dark colour scheme.
func Dark() Option { return func(s *settings) { s.colourScheme = "dark" } }

// ReducedMotion prefers reduced motion.
func ReducedMotion() Option { return func(s *settings) { s.motion = "reduce" } }

// NoJavaScript switches off the page's own scripts.
func NoJavaScript() Option { return func(s *settings) { s.noScripts = true } }

// BlockCookies makes Firefox refuse every site its cookies and storage.
func BlockCookies() Option { return func(s *settings) { s.noStorage = true } }

// OrdinaryWindow uses Chromium's own profile, whose storage is on disk. Every other page has a private one, in memory.
func OrdinaryWindow() Option { return func(s *settings) { s.ordinary = true } }

// Script runs JavaScript in every document and frame before their own scripts.
func Script(source string) Option {
	return func(s *settings) { s.scripts = append(s.scripts, source) }
}

// File adds a file to the server, at a path within the site.
func File(name, content string) Option { return func(s *settings) { s.files[name] = content } }

// Allow expects console errors that contain any of the given texts.
func Allow(texts ...string) Option {
	return func(s *settings) { s.allowed = append(s.allowed, texts...) }
}

// Patience sets how long any one step may take, which is otherwise 30 seconds.
func Patience(d time.Duration) Option { return func(s *settings) { s.patience = d } }

// OnLog passes on what the page gives to console.log, where a Go program's output goes.
func OnLog(f func(line string)) Option { return func(s *settings) { s.onLog = f } }

func (p *Page) emulate() {
	p.t.Helper()
	p.Resize(p.width, p.height)
	call(p, emulation.SetTouchEmulationEnabled, emulation.SetTouchEmulationEnabledParams{Enabled: p.touch})
	call(p, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: p.noScripts})
	// Every page behaves as the one in front, however many are open.
	call(p, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	call(p, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{
		{Name: "prefers-color-scheme", Value: p.colourScheme},
		{Name: "prefers-reduced-motion", Value: p.motion},
	}})
}

// Resize changes the size of the viewport.
func (p *Page) Resize(width, height int64) {
	p.t.Helper()
	call(p, emulation.SetDeviceMetricsOverride, emulation.SetDeviceMetricsOverrideParams{
		Width: width, Height: height, DeviceScaleFactor: 1, Mobile: p.touch,
	})
}

// Print lays the page out as for a printer.
func (p *Page) Print() {
	p.t.Helper()
	call(p, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"})
}
