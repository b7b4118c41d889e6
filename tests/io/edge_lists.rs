use cyclefind::io::{ErrorKind, Format, Options};
use proptest::prelude::*;

use crate::{assert_malformed, assert_refused, read, read_with, seeded};

#[test]
fn any_separator() {
    for text in [
        "1 2\n2 3\n",
        "  1   2  \n\t2\t\t3",
        "1\t2\n2 3\n",
        "1,2\n2,3\n",
        "1, 2\n2 , 3\n",
        "1,\t2\n2,\t3\n",
        "1|2\n2|3\n",
        "1:2\n2:3\n",
        "1;2;0,5\n2;3;1,5\n",
        "1 2 0,5\n2 3 1,5\n",
        "1\t2\t0,5\n2\t3\t1,5\n",
        "1,2,a;b c\n2,3,d;e f\n",
        "1 2\t0.5\n2 3\t0.5\n",
        "1 2 {'weight': 3, 'kind': 1}\n2 3 {'weight': 4, 'kind': 2}\n",
        "1 2 # first\n2 3\n",
        "\"1\",\"2\"\n\"2\", \"3\"\n",
        "sep=!\n1!2\n2!3\n",
        "1,2,\n,,\n\n  \n2,3,\n,,\n",
        "```text\n1 2\n2 3\n```\n",
    ] {
        assert_eq!(read(text), "1-2 2-3", "{text:?}");
    }
    assert_eq!(read_with(&Options::new().separator('/'), "a b/c\n"), "a b-c");
}

#[test]
fn names_may_hold_other_separators() {
    assert_eq!(read("Ann B Lee,Bob C Ray\nBob C Ray,Cy D Fox\n"), "Ann B Lee-Bob C Ray Bob C Ray-Cy D Fox");
    assert_eq!(read("Lee, Ann;Ray, Bob\n"), "Lee, Ann-Ray, Bob");
    assert_eq!(read("New York\tBoston\n"), "Boston-New York");
    assert_eq!(
        read("\"New York\"\tBoston\nBoston Salem\n\"Salem\" \"New York\"\n").matches("New York").count(),
        2
    );
    assert_eq!(read("\"a, \"\"b\"\"\", c,\"two\nlines\"\nc,d,x\n"), "a, \"b\"-c c-d");
    assert_eq!(read("a b 0,5\nb c 1,5\n"), "a-b b-c");
    assert_eq!(read("0,0 0,1\n0,1 1,1\n"), "0,0-0,1 0,1-1,1");
    assert_eq!(read("app -> db\ndb -> app\n"), "app>db db>app");
}

#[test]
fn ids_are_text() {
    assert_eq!(read("7 8\n8 007\n"), "007-8 7-8");
    assert_eq!(read("4000000000 5\n5 77\n"), "4000000000-5 5-77");
    assert_eq!(
        read("1 2\n2 4294967297\n-1 99999999999999999999999\n"),
        "-1-99999999999999999999999 1-2 2-4294967297"
    );
    assert_eq!(read("caf\u{e9} a\ncafe\u{301} b\n"), "a-caf\u{e9} b-caf\u{e9}");
}

#[test]
fn headers_and_titles() {
    for text in [
        "SOURCE,Target\n1,2\n2,3\n",
        "weight;to;from\n0,5;2;1\n1,5;3;2\n",
        "id,target_id,source_id\n8,2,1\n9,3,2\n",
        "FromNodeId\tToNodeId\n1\t2\n2\t3\n",
        "Road report,,\n,,\nExported,2020-01-01\nsource,target,km\n,,[km]\n1,2,5\n2,3,5\n",
        "Roads from A to B\nsource target\n1 2\n2 3\n",
        "Roads\nTown one,Town two\n1,2\n2,3\n",
        "u v\n1 2\n2 3\n",
        "| from | to |\n|---|:-:|\n| 1 | 2 |\n| 2 | 3 |\n",
        " payer | payee \n-------+-------\n     1 |     2\n     2 |     3\n(2 rows)\n\n",
        "+---+---+\n| x | y |\n+---+---+\n| 1 | 2 |\n| 2 | 3 |\n+---+---+\n",
        "source,target\n-,-\n1,2\n2,3\n",
        "# target,source\n2,1\n3,2\n",
        "\"from\" \"to\"\n\"1\" 1 2\n\"2\" 2 3\n",
        "source,target\n1,2\n\u{feff}source,target\n2,3\n",
        "source,target,weight\n1,2,0,5\n2,3,1,5\n",
    ] {
        assert_eq!(read_with(&Options::new().directed(true), text), "1>2 2>3", "{text:?}");
    }
    assert_eq!(read(" payer | payee\n---+---\n a b | c\n(1 row)\n"), "a b-c");
    assert_eq!(read("payer,payee,amount\na,b,3\nb,c,4\n"), "a-b b-c");
    assert_refused(&Options::new(), "source,target\n", ErrorKind::Empty, 1, "no edge follows");
    let file = Options::new().read_from("Title\nw,to,from\n1,a,b\n".as_bytes()).unwrap();
    assert!(
        file.notes().any(|note| note.contains("line 2 is a header") && note.contains("\"from\" and \"to\""))
    );
}

#[test]
fn a_row_that_looks_like_a_header_can_be_an_edge() {
    assert_eq!(read("u v\nv w\nw u\n"), "u-v u-w v-w");
    assert_eq!(read("node1,node2\nnode2,node3\n"), "node1-node2 node2-node3");
    assert_eq!(read("source a\nsource sink\n"), "a-source sink-source");
    assert_eq!(read("a b\nb c\nfrom to\n"), "a-b b-c from-to");
    let late = format!("s t\n{}s 1\n", "1 2\n".repeat(500));
    assert_eq!(read(late), "1-2 1-s s-t");
}

#[test]
fn a_first_row_that_may_be_an_unknown_header_gets_a_note() {
    let notes = |options: Options, text: &str| {
        options.read_from(text.as_bytes()).unwrap().notes().collect::<String>()
    };
    let text = "payer,payee\nann,bob\nbob,cy\ncy,ann\n";
    assert!(notes(Options::new(), text).contains("line 1 is read as an edge"));
    assert_eq!(notes(Options::new().header(false), text), "");
    assert!(notes(Options::new(), "payer,payee\nv1,v2\n").contains("line 1 is read as an edge"));
    assert!(notes(Options::new(), "0,1\n7,8\n8,9\n9,7\n").contains("line 1 is read as an edge"));
    assert!(notes(Options::new(), "3 3\n1 2\n2 3\n3 1\n").contains("may count the 3 vertices"));
    assert!(notes(Options::new(), "1 2\n2 4 3\n4 5\n3 1\n").contains("adjacency-list"));
    for plain in [
        "0 1\n2 3\n",
        "0,1\n1,2\n2,0\n",
        "0 1 2\n1 2 5\n",
        "cy,ann\nann,bob\n",
        "a b\nc d\n",
        "v1 v2\nv30 v4\n",
        "0,1\n2,3\n4,5\n",
        "al,bert\ncy,do\ndo,eve\n",
        "1 7 3 3\n2 7 4 5\n2 8 5 4\n",
        "0 ann {'weight': 0.5, 'kind': 'x'}\n1 bob {'weight': 0.25, 'kind': 'x'}\n",
    ] {
        assert_eq!(notes(Options::new(), plain), "", "{plain:?}");
    }
}

#[test]
fn counts_and_end_marks_are_no_edges() {
    for text in [
        "3\n0 1\n1 2\n2 0\n",
        "3\n3\n0 1 0.5\n1 2 0.5\n2 0 0.5\n",
        "3 3\n0 1 7\n1 2 8\n2 0 9\n",
        "3\t3\n0\t1\t1.5\n1\t2\t1\n2\t0\t1\n-1\t-1\t-1\n",
        "3 3\n0 1 7\n1 2 8\n2 0 9\n0 0 0\n",
        "3,3\n0,1,7\n1,2,8\n2,0,9\n-1\n",
    ] {
        assert_eq!(read(text), "0-1 0-2 1-2", "{text:?}");
        assert_eq!(read_with(&Options::new().header(true), text), "0-1 0-2 1-2", "{text:?}");
    }
    assert_eq!(read("0 1\n1 2\n-1 -1\n\n"), "0-1 1-2");
    assert_eq!(read("3 2\na b\nb c\n"), "a-b b-c");
    assert_eq!(read("1 2\na b\nb c\n"), "1-2 a-b b-c");
    assert_eq!(read("0 -1\n-1 -1\n"), "-1--1 -1-0");
    assert_eq!(read("0 1\n0 0\n"), "0-0 0-1");
    assert_eq!(read_with(&Options::new().header(true), "4 2\n1 2\n2 3\n0 0\n"), "1-2 2-3");
    assert_refused(&Options::new(), "3 9\n0 1 7\n1 2 8\n", ErrorKind::Header, 1, "do not fit the 2 edges");
    assert_refused(&Options::new(), "1\n5 6\n6 7\n", ErrorKind::Header, 1, "do not fit the 2 edges");
}

#[test]
fn a_dictionary_may_be_broken_over_lines() {
    let rows = "1 2 {}\n".repeat(400);
    assert_eq!(read(format!("{rows}2 3 {{'note': 'one \n4 5\n two'}}\n{rows}")), "1-2 2-3");
    assert_eq!(read("a b {'m': array([[1, 2],\n   [3, 4]])}\nb c {}\n"), "a-b b-c");
    assert_malformed(Format::EdgeList, &[("a b {}\nb c {'x': 1\nc d {'x': 2}\n", 2, "not closed")]);
}

#[test]
fn options_override_the_header() {
    let text = "payer,payee\na,b\n";
    assert_eq!(read(text), "a-b payee-payer");
    assert_eq!(read_with(&Options::new().header(true), text), "a-b");
    assert_eq!(read_with(&Options::new().header(false), "from,to\na,b\n"), "a-b from-to");
    assert_eq!(read_with(&Options::new().directed(true).columns("Payee", "payer"), text), "b>a");
    assert_eq!(read_with(&Options::new().directed(true).columns("3", "2"), "x a b\n"), "b>a");
    assert_refused(&Options::new().columns("payer", "sum"), text, ErrorKind::Columns, 1, "\"payee\"");
    assert_refused(&Options::new().columns("1", "1"), text, ErrorKind::Columns, 1, "two columns");
}

#[test]
fn a_column_can_give_the_direction() {
    assert_eq!(read("source,target,directed\na,b,TRUE\n"), "a>b");
    assert_eq!(read("Source,Target,Type\na,b,Directed\n"), "a>b");
    assert_eq!(read("source,target,type\na,b,1\n"), "a-b");
    let mixed = "source,target,directed\na,b,true\nb,c,false\n";
    assert_refused(&Options::new(), mixed, ErrorKind::Direction, 3, "mixes directed edges (line 2)");
    assert_eq!(read_with(&Options::new().directed(true), mixed), "a>b b>c");
}

#[test]
fn doubtful_text_is_refused() {
    for (text, kind, line, words) in [
        ("4 5\n1 2\n2 3\n3 4\n4 1\n1 3\n", ErrorKind::Header, 1, "4 vertices and 5 edges"),
        ("2 7\n1 2 5\n2 3 5\n3 1 5\n", ErrorKind::Header, 1, "not as wide"),
        ("a,b\nfrom,to\nb,a\n", ErrorKind::Header, 1, "joins two vertices"),
        ("source sink\nsource a\na sink\n", ErrorKind::Header, 1, "joins two vertices"),
        ("1,2\n2,NA\nNA,3\n", ErrorKind::Format, 0, "missing value"),
        ("source,target\na,b\nLee, Ann,Bob\n", ErrorKind::Columns, 3, "needs quotes"),
        ("Boston Salem\nNew York Boston\n", ErrorKind::Columns, 2, "needs quotes"),
        ("Boston Salem\nSalem Dover\nNew York Troy\n", ErrorKind::Columns, 3, "needs quotes"),
        ("Ann Lee x {'a': 1, 'b': 2}\nBo Ray x {'a': 1, 'b': 2}\n", ErrorKind::Columns, 1, "needs quotes"),
        ("(1, 2)\n(2, 1)\n", ErrorKind::Format, 1, "tuples"),
        ("a b c d\nb c d a\n", ErrorKind::Format, 1, "several edges"),
        ("1 2 3 4\n2 1 3 4\n3 1 2 4\n4 1 2 3\n", ErrorKind::Format, 1, "lists of neighbours"),
        ("n,from,to\n5,7,8\n1,234.50,8,9\n", ErrorKind::Malformed, 3, "needs quotes"),
        ("a <- b\n", ErrorKind::Columns, 1, "\"<-\""),
        ("0 1 1\n1 0 1\n1 1 0\n", ErrorKind::Format, 1, "adjacency matrix"),
        ("0 1 2 3\n1 2\n2 3 0\n3 0 1 2\n", ErrorKind::Format, 1, "lists of neighbours"),
        ("a: b c\nb: c\n", ErrorKind::Format, 1, "lists of neighbours"),
        ("[1, 2]\n[2, 3]\n", ErrorKind::Format, 1, "JSON"),
        ("name,a,b,c\na,0,2,0\nb,2,7,3\nc,0,3,0\n", ErrorKind::Format, 2, "adjacency matrix"),
        ("0 2.5 4\n2.5 0 0\n4 0 0\n", ErrorKind::Format, 1, "adjacency matrix"),
        ("5 3\n1 2\n2 3\n2 5\n", ErrorKind::Header, 1, "5 vertices and 3 edges"),
        ("a -> b\nb -> c -> a\n", ErrorKind::Malformed, 2, "chain"),
        ("1,2e+05\n200000,1\n", ErrorKind::Format, 0, "two vertices"),
        ("a %b\n%b a\n", ErrorKind::Format, 2, "comment"),
        ("1,2\n2,1.23E+17\n", ErrorKind::Format, 2, "spreadsheet"),
        ("1,2.0\n2,1.0\n", ErrorKind::Format, 0, "two vertices"),
        ("a,#b\n#b,c\n", ErrorKind::Format, 2, "in quotes"),
    ] {
        assert_refused(&Options::new(), text, kind, line, words);
    }
    assert_eq!(read_with(&Options::new().header(true), "3 4\n1 2\n2 3\n3 1\n1 3\n"), "1-2 1-3 2-3");
    assert_eq!(read_with(&Options::new().format(Format::EdgeList), "1,1.0\n"), "1-1.0");
}

#[test]
fn damaged_rows() {
    assert_malformed(
        Format::EdgeList,
        &[
            ("1 2\n2 3\n3", 3, "two ends"),
            ("1,2\n#N/A,3\n", 2, "spreadsheet error"),
            ("source,target,sum\na,b,1\nTotal,,1\n", 3, "nothing in column 2"),
            ("a,b\nb,c\nc,\"d\ne,f\n", 3, "inside the quotes"),
            ("a,b,x\nb,c,\"x\nc,d,\"y\"\n", 2, "not closed"),
        ],
    );
}

#[test]
fn snap() {
    let head =
        "# Directed graph (each unordered pair of nodes is saved once): x\n# Nodes: 3 Edges: 3\n# From\tTo\n";
    assert_eq!(read(format!("{head}10\t20\n20\t10\n20\t5\n")), "10>20 20>10 20>5");
    assert_eq!(read("# Undirected graph\n# Nodes: 2 Edges: 1\n1 2\n2 1\n"), "1-2");
    let (cut, wide) = (format!("{head}10\t20\n"), format!("{head}1\t2\n3\t4\n4\t1\n"));
    assert_malformed(
        Format::EdgeList,
        &[(&cut, 2, "declares 3 edges, but the file has 1"), (&wide, 2, "3 vertices")],
    );
}

#[test]
fn konect() {
    assert_eq!(read("% asym posweighted\n% 2 4 4\n1 2 5\n2 1 0,5\n"), "1>2 2>1 3 4");
    assert_eq!(read("% bip unweighted\n1 1\n2 1\n"), "c1-r1 c1-r2");
    assert_eq!(read("Title\n,\n\"% bip unweighted\",\n1,1\n"), "c1-r1");
    assert_eq!(read("% sym dynamic\n1 2 +1 10\n2 3 +1 11\n2 1 -1 12\n"), "2-3 1");
    assert_malformed(
        Format::EdgeList,
        &[("% sym x\n% 2 3 3\n1 2\n", 2, "declares 2 edges"), ("% bip x\n% 1 3 2\n1 3\n", 3, "range 1 to 2")],
    );
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn written_edges_come_back(
        names in prop_oneof![
            prop::collection::hash_set("0|[1-9][0-9]{0,2}", 2..12),
            prop::collection::hash_set("0|[1-9][0-9]{0,10}", 2..12),
            prop::collection::hash_set("[a-c0-9é]([a-c ,;|\"#]{0,4}[a-c])?", 2..12),
        ],
        pairs in prop::collection::vec((0..12_usize, 0..12_usize), 1..30),
        separator in prop::sample::select(vec![",", ";", "\t", " ", "|", ", "]),
    ) {
        let mut names = Vec::from_iter(names);
        names.sort();
        let ends = |&(from, to): &(usize, usize)| [from, to].map(|end| &names[end % names.len()]);
        let mut edges = Vec::from_iter(pairs.iter().map(ends));
        let field = |name: &String| match name.chars().all(char::is_alphanumeric) {
            true => name.clone(),
            false => format!("\"{}\"", name.replace('"', "\"\"")),
        };
        let rows = String::from_iter(edges.iter().map(|edge| edge.map(field).join(separator) + "\n"));
        edges.sort();
        edges.dedup();
        let expected = Vec::from_iter(edges.iter().map(|[from, to]| format!("{from}>{to}"))).join(" ");
        let text = format!("source{separator}target\n{rows}");
        prop_assert_eq!(read_with(&Options::new().directed(true), text), expected);
    }
}
