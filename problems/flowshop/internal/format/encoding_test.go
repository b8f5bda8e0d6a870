package format_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestEncodings(t *testing.T) {
	for _, c := range []struct {
		encoding                encoding.Encoding
		job, machine, due, name string
	}{
		{unicode.UTF8BOM, "Job", "Sägen", "Fällig", "Część"},
		{unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "Job", "切断", "納期", "歯車"},
		{unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "Job", "Sägen", "Due", "Część"},
		{unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "Job", "Sägen", "Due", "Część"},
		{unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "Job", "Sägen", "Due", "Część"},
		{utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "Job", "Sägen", "Due", "Część"},
		{charmap.Windows1252, "Auftrag", "Schweißen", "Fälligkeit", "Gehäuse"},
		{charmap.Windows1252, "Pièce", "Perçage", "Échéance", "Boîtier"},
		{charmap.Windows1252, "Pedido", "Inspección", "Plazo", "Piñón"},
		{charmap.Windows1252, "Job", "Saw", "Due", "Fië Bâtî-Luçnömä"},
		{japanese.ShiftJIS, "Job", "Saw", "Due", "汝頁表セオケシ"},
		{charmap.Windows1250, "Zlecenie", "Śrutowanie", "Termin", "Część górna"},
		{charmap.Windows1250, "Zakázka", "Řezání", "Termín", "Hřídel"},
		{charmap.Windows1251, "Заказ", "Резка", "Срок", "Корпус"},
		{charmap.Windows1253, "Job", "Κοπή", "Due", "Άξονας μικρός"},
		{charmap.Windows1254, "Sipariş", "Taşlama", "Termin", "Dişli çarkı"},
		{charmap.Macintosh, "Auftrag", "Sägen", "Fälligkeit", "Gehäuse"},
		{charmap.CodePage850, "Auftrag", "Sägen", "Fälligkeit", "Gehäuse"},
		{japanese.ShiftJIS, "製品", "切断", "納期", "ポンプ"},
		{simplifiedchinese.GBK, "工件", "车削", "交货期", "齿轮"},
		{simplifiedchinese.GBK, "Job", "Saw", "Due", "掇矫捌附轴"},
		{korean.EUCKR, "작업", "절단", "납기", "기어"},
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			text := strings.Join([]string{c.job + ";" + c.machine + ";" + c.due, c.name + ";5;9", "B;2;8", ""}, lineEnd)
			data, err := c.encoding.NewEncoder().Bytes([]byte(text))
			if err != nil {
				t.Fatal(err)
			}
			sample{file: "in.csv", want: c.name + ": 5 | B: 2; " + c.machine + "; due 9 8"}.check(t, data)
		}
	}
}

func TestStrayByteInUTF8(t *testing.T) {
	sample{file: "in.csv", want: "Łódź: 5 | é: 2", note: "stray"}.check(t, []byte("Łódź,5\n\xe9,2\n"))
}
