package formats

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
)

// readXML tells the XML formats apart by the elements at the top.
func (d *draft) readXML(content string) error {
	var top struct {
		XMLName   xml.Name
		Structure *struct{} `xml:"networkStructure"`
		Demands   *struct{} `xml:"demands"`
	}
	switch err := decodeXML(content, &top); {
	case err != nil:
		return err
	case top.XMLName.Local == "graphml":
		return d.readGraphML(content)
	case top.XMLName.Local != "network":
		return fmt.Errorf("it is XML with the root <%.40s>, but not GraphML, SNDlib or Net2Plan", top.XMLName.Local)
	case top.Structure != nil || top.Demands != nil:
		return d.readSNDlibXML(content)
	}
	return d.readNet2Plan(content)
}

func decodeXML(content string, into any) error {
	decoder := xml.NewDecoder(strings.NewReader(content))
	// The text is UTF-8 by now, whatever it declares.
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	err := decoder.Decode(into)
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return fmt.Errorf("line %d: not valid XML: %s", syntax.Line, syntax.Msg)
	}
	if errors.Is(err, io.EOF) {
		return errors.New("not valid XML: it has no elements")
	}
	return err
}
