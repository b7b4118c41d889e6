//! What other programs write, where it differs from the plainest form of a format.

use cyclefind::io::{ErrorKind, Options};

use crate::{assert_refused, read, read_with};

fn notes(options: &Options, text: &str) -> String {
    options.read_from(text.as_bytes()).unwrap().notes().collect()
}

fn labels(text: &str) -> Vec<String> {
    let file = Options::new().read_from(text.as_bytes()).unwrap();
    (0..).map_while(|vertex| file.names().label(vertex)).map(str::to_owned).collect()
}

#[test]
fn json_lines_hold_an_edge_each() {
    assert_eq!(read("{\"source\":\"a\",\"target\":\"b\"}\n\n{\"from\":\"b\",\"to\":\"c\"}\n"), "a-b b-c");
    assert_eq!(read("{\"source\":1,\"target\":2}\n"), "1-2");
    assert_eq!(read("{\"source\":[\"a\"],\"target\":[\"source\"]}"), "source>a target>source");
    let sound = "{\"source\":1,\"target\":2}\n".repeat(2);
    assert_refused(&Options::new(), format!("{sound}{{\"source\":"), ErrorKind::Malformed, 3, "cut off");
    assert_refused(&Options::new(), format!("{sound}{{\"id\":3}}"), ErrorKind::Malformed, 3, "an edge with");
}

#[test]
fn a_json_number_is_one_id_with_or_without_its_zero_fraction() {
    assert_eq!(read(r#"[{"source":1,"target":2.0},{"source":2,"target":1.00}]"#), "1-2");
    assert_eq!(read(r#"{"nodes":[{"id":1.0},{"id":2}],"links":[[1,2.0]]}"#), "1-2");
    assert_eq!(read(r#"{"1":[2.0],"2":[1.0]}"#), "1>2 2>1");
    assert_eq!(read(r#"[{"source":1.0,"target":2.5}]"#), "1.0-2.5");
    assert_eq!(read(r#"[{"source":"2","target":"2.0"}]"#), "2-2.0");
}

#[test]
fn titles_may_stand_above_a_pajek_network() {
    assert_eq!(read("Friends of 2031\n*** draft ***\n*Vertices 2\n*Arcs\n1 2\n"), "1>2");
    assert!(notes(&Options::new(), "Friends\n*Network x\n*Vertices 1\n").contains("skipped as titles"));
}

#[test]
fn encodings_go_by_their_common_spellings() {
    for (names, bytes, expected) in [
        ("latin-1 Latin_1 ISO8859_1 ANSI win1252 Windows_1252 latin-9", &b"a \xe9"[..], "a-é"),
        ("utf_8 UTF8 utf-8-sig cp65001", b"a \xc3\xa9", "a-é"),
        ("utf-16-le UTF16LE", b"a\0 \0\xe9\0", "a-é"),
        ("mac_roman MacRoman", b"a \x8e", "a-é"),
        ("koi8r KOI8_R", b"a \xd1", "a-я"),
        ("ShiftJIS cp932", b"a \x82\xa0", "a-あ"),
    ] {
        for name in names.split(' ') {
            assert_eq!(read_with(&Options::new().encoding(name), bytes), expected, "{name}");
        }
    }
}

#[test]
fn labels_are_what_their_programs_show() {
    let gml = r#"graph [ node [ id 1 label "caf&eacute; &amp; R&D" ] node [ id 2 label "&#235;&yuml;&Omega;&omega;&x;" ] ]"#;
    assert_eq!(labels(gml), ["café & R&D", "ëÿΩω&x;"]);
    assert_eq!(labels(r#"graph { a [label="&Auml;&szlig;"] }"#), ["Äß"]);
    assert_eq!(labels(r#"{"nodes":[{"id":0,"data":{"name":"ann"}}],"links":[]}"#), ["ann"]);
    let look =
        |text| format!("<GroupNode><NodeLabel>{text}</NodeLabel><NodeLabel>more</NodeLabel></GroupNode>");
    for (active, shown) in [(0, "open"), (1, "closed")] {
        let looks = format!("<Realizers active='{active}'>{}{}</Realizers>", look("open"), look("closed"));
        let file =
            format!("<graphml><graph><node id='n'><data key='d'>{looks}</data></node></graph></graphml>");
        assert_eq!(labels(&file), [shown]);
    }
}

#[test]
fn a_way_that_the_directed_option_drops_gets_a_note() {
    let directed = Options::new().directed(true);
    for text in [
        "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n",
        "*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n",
        "source,target,type\na,b,Directed\nb,c,Undirected\n",
        "a -> b\nb -- c\n",
    ] {
        assert!(notes(&directed, text).contains("one way only"), "{text}");
        assert!(!notes(&Options::new().directed(false), text).contains("one way only"), "{text}");
    }
    assert_eq!(notes(&directed, "*Vertices 2\n*Arcs\n1 2\n"), "");
}

#[test]
fn names_that_differ_only_in_case_get_a_note_in_every_format() {
    for text in ["0xAb 0xab\n", r#"[{"from":"0xAb","to":"0xab"}]"#, r#"graph { "0xAb" -- "0xab" }"#] {
        assert!(notes(&Options::new(), text).contains(r#""0xAb" and "0xab" look alike"#), "{text}");
    }
}
