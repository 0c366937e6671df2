package drawing

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/png"
	"io"
	"math"
	"slices"

	"chiaro/ui/internal/export/escape"
)

const (
	dotsPerInch   = 300
	pointsPerInch = 72
	inchesPerM    = 1 / 0.0254
)

// PNG writes the drawing at 300 dots per inch.
func (d *Drawing) PNG(w io.Writer) error {
	const scale = float64(dotsPerInch) / pointsPerInch
	c := newCanvas(image.Rect(0, 0, int(math.Ceil(d.Width*scale)), int(math.Ceil(d.Height*scale))), scale)
	defer c.fonts.close()
	for _, m := range d.marks {
		m.paint(c)
	}
	var encoded bytes.Buffer
	if err := png.Encode(&encoded, c.image); err != nil {
		return err
	}
	perMetre := binary.BigEndian.AppendUint32(nil, uint32(math.Round(dotsPerInch*inchesPerM)))
	const afterHeader = 33 // the signature and the IHDR chunk
	_, err := w.Write(slices.Concat(
		encoded.Bytes()[:afterHeader], chunk("pHYs", slices.Concat(perMetre, perMetre, []byte{1})),
		textChunk("Title", d.Title), textChunk("Description", d.Description), textChunk("Comment", d.Command),
		textChunk("Software", "chiaro"),
		encoded.Bytes()[afterHeader:]))
	return err
}

func chunk(kind string, data []byte) []byte {
	body := append([]byte(kind), data...)
	return slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(data))),
		binary.BigEndian.AppendUint32(body, crc32.ChecksumIEEE(body)))
}

// textChunk holds UTF-8, uncompressed and in no named language.
func textChunk(keyword, text string) []byte {
	return chunk("iTXt", []byte(keyword+"\x00\x00\x00\x00\x00"+escape.Visible(text)))
}
