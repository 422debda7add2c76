package scenario

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"polyplay/solver/game"
)

func version1Link(t testing.TB) string {
	return strings.TrimSpace(string(readFile(t, "version1.link")))
}

func TestVersion1LinkOpensHoweverItIsMailed(t *testing.T) {
	link := version1Link(t)
	for _, mailed := range []string{
		link, EncodeLink(version1), link + ").", link[:70] + "\r\n " + link[70:], link[:70] + "%20" + link[70:] + "%3E",
	} {
		if got, err := DecodeLink(mailed); err != nil || !reflect.DeepEqual(got, version1) {
			t.Errorf("%q: got %+v, %v", mailed, got, err)
		}
	}
}

func TestEveryCutOfALinkSaysSo(t *testing.T) {
	link := version1Link(t)
	for length := range len(link) {
		if _, err := DecodeLink(link[:length]); !errors.Is(err, errLinkCut) {
			t.Errorf("cut to %d of %d characters: %v", length, len(link), err)
		}
	}
}

func TestAChangedLinkNeverOpensAnotherScenario(t *testing.T) {
	link := version1Link(t)
	for i := range len(link) {
		if got, err := DecodeLink(link[:i] + "x" + link[i+1:]); err == nil && !reflect.DeepEqual(got, version1) {
			t.Errorf("changed at %d, it opens %+v", i, got)
		}
	}
	if _, err := DecodeLink("2" + link[1:]); err == nil || !strings.Contains(err.Error(), "newer Polyplay") {
		t.Errorf("a newer link: %v", err)
	}
}

func TestAClassroomLinkIsShortAndSafeInMail(t *testing.T) {
	safe := regexp.MustCompile(`^1\.[\w-]*[A-Za-z0-9]$`)
	longest := 0
	for seed := range uint64(50) {
		s, err := Generate(game.Random{Graph: game.Complete, Players: 5, Actions: 4, Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		source := rand.New(rand.NewPCG(seed, 0))
		for i, name := range []string{"Amara", "Bogdan", "Chiyo", "Dolores", "Emeka"} {
			s.Players[i] = Player{
				Name: name, Actions: []string{"Rock", "Paper", "Scissors", fmt.Sprint("Well ", i)},
				Position: &Point{source.Float64(), source.Float64()},
			}
		}
		link := EncodeLink(s)
		if longest = max(longest, len(link)); len(link) > 1600 || !safe.MatchString(link) {
			t.Errorf("%d characters: %s", len(link), link)
		}
	}
	t.Log("the longest has", longest, "characters")
}

func linkOf(file []byte) string {
	var packed bytes.Buffer
	packer, _ := zlib.NewWriterLevel(&packed, zlib.BestSpeed)
	_, _ = packer.Write(file)
	_ = packer.Close()
	return "1." + base64.RawURLEncoding.EncodeToString(packed.Bytes())
}

func TestABombIsRefusedWithoutBeingStored(t *testing.T) {
	link := linkOf(make([]byte, 2*MaxFileBytes))
	var err error
	if size := allocated(func() { _, err = DecodeLink(link) }); size > 2<<20 {
		t.Errorf("it took %d bytes", size)
	}
	if err == nil || !strings.Contains(err.Error(), "limit of 64 MB") {
		t.Errorf("got %v", err)
	}
}

func FuzzDecodeLink(f *testing.F) {
	f.Add(version1Link(f))
	f.Add(linkOf([]byte(withRecipe(`"players": 3, "actions": 2`))))
	f.Add("1.%0A")
	f.Fuzz(func(t *testing.T, link string) {
		s, err := DecodeLink(link)
		if err != nil {
			return
		}
		if back, err := DecodeLink(EncodeLink(s)); err != nil || !reflect.DeepEqual(back, s) {
			t.Fatalf("%+v reads back as %+v, %v", s, back, err)
		}
	})
}
