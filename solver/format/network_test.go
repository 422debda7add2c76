package format

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"
)

func readNetwork(text string) (Network, error) { return ReadNetwork([]byte(text), Options{}) }

func TestEveryWayToWriteAPath(t *testing.T) {
	want := "[Ann Bo Cy] [[0 1] [1 2]]"
	for _, text := range []string{
		"Ann,Bo\nBo,Cy",
		"\ufeffAnn, Bo,,\r\n\r\n,,\r\n Bo , Cy \r\n",
		"Ann\tBo\rBo\tCy\r",
		"sep=;\nAnn;Bo\nBo;Cy",
		"# friends, mostly\nAnn   Bo\nBo Cy",
		"Ann Bo {}\nBo Cy {}",
		`"Ann" -- "Bo";` + "\nBo -- Cy;",
		"Ann -> Bo\nBo->Cy",
		"```\ntarget,source\nAnn,Bo\nBo,Cy\n```",
		"Ann\u00a0Bo\nBo Cy",
		"Ann - Bo\nBo - Cy",
		"My class\n\nSource,Target\n\"Ann\",\"Bo\"\nBo,Cy",
		"Ann\nBo\nAnn,Bo\nBo,Cy",
		"Ann: Bo\nBo: Cy",
		"# A tibble: 2 × 2\n  from  to\n  <chr> <chr>\n1 Ann   Bo\n2 Bo    Cy",
		",Ann,Bo,Cy\nAnn,,1,\nBo,1,,1\nCy,,1,",
		"Who knows whom,,,\nMay 2024,,,\n,,,\n,Ann,Bo,Cy\nAnn,0,1,0\nBo,1,0,1\nCy,0,1,0",
		"Ann knows Bo\nBo likes Cy",
		"Person A,Person B,kind\nAnn,Bo,friend\nBo,Cy,foe",
		"\"from\" \"to\"\n\"1\" \"Ann\" \"Bo\"\n\"2\" \"Bo\" \"Cy\"",
		"source,target\nAnn,Bo\nsource,target\nBo,Cy",
		"edges = [('Ann', 'Bo', {'weight': 2}),\n ('Bo', 'Cy', {})]",
		"Ann Bo Cy\nAnn 0 2 0\nBo 2 0 1\nCy 0 1 0",
		utf16Of("\ufeffAnn\tBo\r\nBo\tCy", false),
		"Creator \"me [1]\"\ngraph\n[ node [ id 7 label \"Ann\" graphics [ id 1 ] ] node [ id 8 name \"Bo\" ]\n" +
			"edge [ source 7 target 8 ] edge [ source 8 target 9 ] node [ id 9 label \"C&#121;\" ] ]",
		"*Network x\n*Vertices 3\n1 Ann 0.1 0.2\n2 \"Bo\"\n3 Cy\n*Arcslist\n1 2\n2 3 1",
		"*vertices 3\n1 Ann\n2 Bo\n3 Cy\n*matrix\n0 1 0\n1 0 1\n0 1 0",
		`<graphml><key id="d" attr.name="name"/><graph><!-- <node id="x"/> -->` +
			`<node id="a"><data key="d">Ann</data></node>` +
			`<node id="b"><data key="y"><y:NodeLabel><![CDATA[Bo]]></y:NodeLabel></data></node><node id='Cy'/>` +
			`<edge source="a" target="b"/><edge target="Cy" source="b"></edge></graph></graphml>`,
	} {
		if got, err := readNetwork(text); err != nil || fmt.Sprint(got.Players, got.Edges) != want {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestAMatrixOfFloatsIsNoListOfEdges(t *testing.T) {
	for _, decimals := range []string{".", ".0", ".00", ".000000000000000000e+00"} {
		text := strings.ReplaceAll("[[0x 1x 0x]\n [1x 0x 1x]\n [0x 1x 0x]]", "x", decimals)
		if got, err := readNetwork(text); err != nil || fmt.Sprint(got.Players, got.Edges) != "[1 2 3] [[0 1] [1 2]]" {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestGMLWithAWordOnEachLine(t *testing.T) {
	var gml strings.Builder
	gml.WriteString("Creator \"a test on Mon Jan 5 10:00:00 2004\"\ngraph\n[\n")
	for id := 1; id <= 34; id++ {
		fmt.Fprintf(&gml, "  node\n  [\n    id %d\n  ]\n", id)
	}
	for id := 2; id <= 34; id++ {
		fmt.Fprintf(&gml, "  edge\n  [\n    source %d\n    target %d\n  ]\n", id, id/2)
	}
	n, err := readNetwork(gml.String() + "]\n")
	if err != nil || len(n.Players) != 34 || len(n.Edges) != 33 || n.Edges[32] != [2]int{33, 16} {
		t.Errorf("got %v, %v", n, err)
	}
}

func TestThreeEdgesWithWeightsAreNoMatrix(t *testing.T) {
	for _, text := range []string{"1 2 1\n2 0 1\n0 1 1", "1 2 1.0\n2 0 1.0\n0 1 1.0"} {
		if got, err := readNetwork(text); err != nil || fmt.Sprint(got.Players, len(got.Edges)) != "[1 2 0] 3" {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestSeveralNeighboursInACellAreAskedAbout(t *testing.T) {
	for _, text := range []string{
		"Ann -> Bo, Cy\nBo -> Cy", "Name\tFriends\nAnn\tBo; Cy\nBo\tCy", "from,to\nAnn,\"Bo,Cy\"\nBo,Cy",
	} {
		got, err := readNetwork(text)
		if question, asks := errors.AsType[*Ambiguity](err); !asks || question.Topic != "neighbours" ||
			fmt.Sprint(got.Players, got.Edges) != "[Ann Bo Cy] [[0 1] [0 2] [1 2]]" {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
		if got, _ := ReadNetwork([]byte(text), Options{No: "neighbours", Yes: "header"}); len(got.Players) < 4 {
			t.Errorf("%q as one name: got %v", text, got)
		}
	}
}

func TestNamesStayAsWritten(t *testing.T) {
	for text, want := range map[string][]string{
		"Ann Lee,Jean-Luc\nDee":     {"Ann Lee", "Jean-Luc", "Dee"},
		"Lee, Ann\tBo":              {"Lee, Ann", "Bo"},
		`"Lee; Ann",<b>` + "\n#1,2": {"Lee; Ann", "<b>", "#1", "2"},
		`Bo "B" Li,Zoë`:             {`Bo "B" Li`, "Zoë"},
	} {
		if got, err := readNetwork(text); err != nil || !reflect.DeepEqual(got.Players, want) {
			t.Errorf("%q: got %q, %v", text, got.Players, err)
		}
	}
}

func TestWhatIsLeftOutIsNoted(t *testing.T) {
	for text, want := range map[string]string{
		"Ann,Bo\nBo,Ann":                "counts once",
		"Ann,Bo\nBo,Bo":                 "1 self-loop",
		"Ann,Bo\nANN":                   `"Ann" and "ANN" are two players`,
		"1.0e+00 2\n2.0 1":              "counts once",
		"Zoë,Bo\nZoe\u0308":             "are two players",
		"My class\nAnn,Bo":              `"My class" is a player without edges`,
		"Ann -> Bo":                     "directions",
		"Ann,Bo,0.5":                    "weight",
		"0 1 {'a': 1, 'b': 2}":          "weight",
		"from,to,type\nAnn,Bo,Directed": "weight",
	} {
		if got, err := readNetwork(text); err != nil || len(got.Edges) != 1 ||
			!strings.Contains(fmt.Sprint(got.Notes), want) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestNetworksAreRefused(t *testing.T) {
	var star strings.Builder
	for i := range 5000 {
		fmt.Fprintf(&star, "hub,%d\n", i)
	}
	for text, want := range map[string]string{
		"":                     "no edges",
		"Ann\nBo":              "no edges",
		"Ann,Bo\n,Cy":          "line 2: a name is missing",
		"Ann,Bo,Cy":            "line 1: there are 3 names",
		"0 2\n1 {}\n2 {}":      "line 2: this line has data",
		"(0, 1)\t1\n(1, 0)\t1": "line 1: this line has data",
		"Ann -- Bo -- Cy":      "line 1: this is a chain",
		"Ann,Bo\n\"Cy,Dee":     "line 2: a quoted name",
		"graph [ node [ id 1 ] edge [ source 1 target 2 ] ]":          `ends at "2", which is not among`,
		"graph [ node [ id 1 ]":                                       "cut short",
		"graph [ ]\ngraph [ ]":                                        "line 2: a second graph",
		"graph [" + strings.Repeat(" a [", 40):                        "32 levels",
		"<graphml>" + strings.Repeat("<a>", 40):                       "32 levels",
		`<graphml><graph><edge source="a" target="b"/>`:               "cut short",
		"1,2\n#DIV/0!,3\n3,1":                                         `line 2: "#DIV/0!" stands where`,
		"C,B,A,x\n1,1,0,A\n1,0,1,B\n0,1,1,C":                          "adjacency matrix",
		"Id,Label\n1,Ann\n2,Bo":                                       "a list of nodes",
		"name,friend1,friend2\nAnn,Bo,Cy\nBo,Cy,Di":                   "a header?",
		"Name,Friends\nAnn,Bo,Cy\nBo,Ann\nCy,Di":                      "a header?",
		"<graphml><graph><hyperedge/>":                                "hyperedge",
		"*Vertices 99999999999\n":                                     "limit of 5,000 players",
		"\n%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2": "promises 2 entries, but has 1",
		"0 1 1 0 1\n1 0 0 1 0\n1 1 0 0 0":                             "not square",

		",A,B,C\nA,0,1,0\nX,1,0,1\nC,0,1,0": `line 3: this row is "X", but its column is "B"`,

		`{"nodes": [{"id": 1}], "links": []}`:            "JSON",
		"p edge 2 1\ne 1 2":                              "DIMACS",
		"1 Ann\n2 Bo\n#\n1 2":                            "TGF",
		"{0: [1, 2], 1: [0], 2: [0]}":                    "a program or a format",
		"G = nx.Graph()\nG.add_edge(1, 2)":               "a program or a format",
		"nodes:\n  - Ann\n  - Bo\nedges:\n  - [Ann, Bo]": "a program or a format",
		"a," + strings.Repeat("b", 201):                  "limit of 200 characters",
		star.String():                                    "line 5000: more than the limit of 5,000 players",
	} {
		if _, err := readNetwork(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %q", text, err, want)
		}
	}
}

func TestFirstLinesThatAreEdges(t *testing.T) {
	for _, text := range []string{"V1,V2\nV2,V3", "P1,P2\nP3,P4", "node1,node2\nnode3,node4",
		"source,target\nsource,a", "a,b\nc,d"} {
		if got, err := readNetwork(text); err != nil || len(got.Edges) != 2 {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestANetworkIsNoTableAndATableNoNetwork(t *testing.T) {
	for text, want := range map[string]bool{
		"Ann,Bo\nBo,Cy": true, ",source,target\n0,1,2\n1,2,3": true, "1 -> 2\n2 -> 3": true,
		pathOf(3000): true, "[(" + strings.NewReplacer(" ", ", ", "\n", "), (").Replace(pathOf(3000)) + "0, 9)]": true,
		"V1,V2\n3,-1\n2,5": false, ",Source,Target\nU,1,2\nD,3,4": false, "0 1 1\n1 0 1\n1 1 0": false,
		"U,L,3\nU,R,1\nD,L,0\nD,R,2": false, "1 2\n3 4\n5 6\n7 8": false,
	} {
		if f, err := Read("a.txt", []byte(text), Options{}); errors.Is(err, ErrNetwork) != want ||
			!want && (err != nil || f.MayBeNetwork) {
			t.Errorf("%.40q: got %v, and may be a network: %v", text, err, f.MayBeNetwork)
		}
	}
}

// pathOf lists so many edges among at most 5,000 players.
func pathOf(edges int) string {
	var list strings.Builder
	for i := range edges {
		fmt.Fprintf(&list, "%d %d\n", i%5000, (i%5000+1+i/5000)%5000)
	}
	return list.String()
}

func BenchmarkReadNetwork(b *testing.B) {
	for _, edges := range []int{10_000, 100_000} {
		data := []byte(pathOf(edges))
		b.Run(fmt.Sprint(edges, " edges"), func(b *testing.B) {
			for b.Loop() {
				if n, err := ReadNetwork(data, Options{}); err != nil || len(n.Edges) != edges {
					b.Fatal(len(n.Edges), err)
				}
			}
		})
	}
}

func FuzzReadNetwork(f *testing.F) {
	addSamples(f, "networks")
	f.Add([]byte(`<gexf><graph><node id="a" label="A"/><node id="b"/><edge source="a" target="b"/></graph></gexf>`))
	f.Add([]byte("*Vertices 2\n*Matrix\n0 1\n1 0"))
	f.Fuzz(func(t *testing.T, data []byte) {
		n, err := ReadNetwork(data, Options{})
		if question, asks := errors.AsType[*Ambiguity](err); asks {
			n, err = ReadNetwork(data, question.Choices[len(question.Choices)-1].Options)
		}
		if err != nil {
			return
		}
		if _, err := n.Scenario(Table{Payoff: [][]float64{{1}}}); err != nil {
			t.Fatalf("%v makes no game: %v", n, err)
		}
	})
}
