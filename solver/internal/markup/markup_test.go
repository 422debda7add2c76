package markup

import "testing"

func TestTags(t *testing.T) {
	got := ""
	const source = `x<?xml?><Y:A other="id='no'" flag id = 'a>&amp;'>1 < 2` +
		`<!-- <b> --><c id=3 /><![CDATA[&lt;]]></a><d`
	for tag := range Tags(source) {
		if tag.End {
			got += "/"
		}
		got += tag.Name + "(" + tag.Attribute("id") + ")" + tag.Text() + " "
	}
	if want := "() a(a>&)1 < 2 () c(3) /c(3) ()&lt; /a() "; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
