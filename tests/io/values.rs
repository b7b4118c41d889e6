//! Weights and times, in every format that has them.

use cyclefind::io::{AnyNetwork, ErrorKind, Format, NamedGraph, Options};
use cyclefind::{Direction, Network};

/// The edges in order, such as `a>b:1.5@7`.
fn spell(file: &NamedGraph) -> String {
    fn edges<D: Direction>(network: &Network<D>, file: &NamedGraph) -> Vec<String> {
        let edge = |edge| {
            let ((from, to), weight) = network.ends(edge).zip(network.weight(edge))?;
            let (from, to, link) =
                (file.names().get(from)?, file.names().get(to)?, if D::IS_DIRECTED { '>' } else { '-' });
            let time = network.time(edge).map(|time| format!("@{time}")).unwrap_or_default();
            Some(format!("{from}{link}{to}:{weight}{time}"))
        };
        (0..).map_while(edge).collect()
    }
    match file.network().unwrap() {
        AnyNetwork::Directed(network) => edges(network, file).join(" "),
        AnyNetwork::Undirected(network) => edges(network, file).join(" "),
    }
}

#[track_caller]
fn check(options: &Options, text: &str, expected: &str) -> String {
    let file = options.read_from(text.as_bytes()).unwrap();
    assert_eq!(spell(&file), expected, "{text}");
    Vec::from_iter(file.notes()).join("\n")
}

#[test]
fn each_format_has_its_own_weights() {
    let options = Options::new().weighted(true);
    for (text, expected) in [
        ("source,target,Weight\na,b,1.5\nb,a,-2\na,a,3\n", "a-b:1.5 b-a:-2 a-a:3"),
        ("from;to;weight\na;b;1,5\nb;c;-2\n", "a-b:1.5 b-c:-2"),
        ("from,to,weight\na,b,\"1,5\"\n", "a-b:1.5"),
        ("a b {'color': 'red', 'weight': 0.5}\nb c {'weight': np.float64(2.0)}\n", "a-b:0.5 b-c:2"),
        ("% asym posweighted\n1 2 0,5\n2,1,3\n", "1>2:0.5 2>1:3"),
        ("p sp 2 2\na 1 2 7\na 1 2 -8\n", "1>2:7 1>2:-8"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 .5\n2 1 1D1\n", "1>2:0.5 2>1:10"),
        ("%%MatrixMarket matrix array real general\n2 2\n0\n3\n4\n0\n", "2>1:3 1>2:4"),
        ("*Vertices 2\n*Arcs\n1 2 2.5 c Red\n*Matrix\n0 0\n4 0\n", "1>2:2.5 2>1:4"),
        (
            "graph [ node [ id 1 ] edge [ source 1 target 1 value 4 ] edge [ source 1 target 1 weight 5 value 6 ] ]",
            "1-1:4 1-1:5",
        ),
        (
            "digraph { edge [weight=1]; a -> b -> c [weight=-2.5]; { edge [weight=3] c -> d } -> a; a -> b }",
            "a>b:-2.5 b>c:-2.5 c>d:3 c>a:1 d>a:1 a>b:1",
        ),
        (
            r#"{"nodes": [1, 2], "links": [{"source": 1, "target": 2, "value": 3}, [2, 1, {"weight": "4"}]]}"#,
            "1-2:3 2-1:4",
        ),
        (r#"{"nodes": [1, 2], "adjacency": [[{"id": 2, "weight": 3}], [{"id": 1, "weight": 3}]]}"#, "1-2:3"),
        ("#tool\n# GMT noon\n#\na 1\nb {'weight': 3}\nb 0\n", "a-b:3"),
        (
            r#"<graphml><key id="d0" for="node" attr.name="weight"><default>9</default></key>
            <key id="d1" for="edge" attr.name="weight"><default>1.5</default></key><graph edgedefault="directed"><node id="a"/>
            <edge source="a" target="a"><data key="d1"> 2 </data></edge><edge source="a" target="a"/></graph></graphml>"#,
            "a>a:2 a>a:1.5",
        ),
    ] {
        check(&options, text, expected);
    }
    check(&options.format(Format::Metis), "3 2 1\n2 5 3 6\n1 5\n1 6\n", "1-2:5 1-3:6");
}

#[test]
fn columns_and_attributes_go_by_name_or_number() {
    let (by_name, by_number) =
        (Options::new().weight("cost").time("at"), Options::new().weight("3").time("4"));
    check(&by_name, "at,cost,payer,payee\n7,2,a,b\n8,3,b,c\n", "a-b:2@7 b-c:3@8");
    check(&by_name, "graph { a -- b [cost=2, at=7] }", "a-b:2@7");
    check(&by_number, "p sp 2 1\na 1 2 2 7\n", "1>2:2@7");
    check(&by_number, r#"{"edges": [[1, 2, 2, 7]]}"#, "1-2:2@7");
    check(&by_number, "a b 2 1970-01-02 00:00:07\n", "a-b:2@86407");
    check(&Options::new().weight("3"), "u v 1\nv w 2\n", "u-v:1 v-w:2");
    check(&Options::new().weight("w"), "u v {'w': 1}\nv w {'w': 2}\n", "u-v:1 v-w:2");
    check(&Options::new().edges(true), "1 2\n1 2\n", "1-2:1 1-2:1");
    check(&Options::new().edges(true), "A_\n", "0-1:1");
    assert!(Options::new().read_from("1 2 3\n".as_bytes()).unwrap().network().is_none());
}

#[test]
fn dates_become_seconds() {
    let text = "from,to,t\na,b,1970-01-02\nb,c,1970-01-01T02:00:00.5+01:00\nc,d,1970-01-01 00:01:00 UTC\n";
    assert!(
        check(&Options::new().time("t"), text, "a-b:1@86400 b-c:1@3600.5 c-d:1@60").contains("read as UTC")
    );
}

#[test]
fn thousands_marks_are_read_where_the_column_settles_them() {
    for (first, second, expected, note) in [
        ("1,234.50", "9", "1234.5 9", ""),
        ("1.234,50", "-2.000.000", "1234.5 -2000000", ""),
        ("1,001", "12,34,567", "1001 1234567", ""),
        ("1 234,5", "1'000", "1234.5 1000", ""),
        ("1,250", "0,5", "1.25 0.5", ""),
        ("1.250", "0.125", "1.25 0.125", ""),
        ("1.250", "2.500", "1.25 2.5", ""),
        ("1.250", "900", "1.25 900", "point in \"1.250\" and its like is read as a decimal mark"),
        ("1.250", "9,5", "1250 9.5", "point in \"1.250\" and its like is read as marking thousands"),
        ("9.5", "1,250", "9.5 1250", "comma in \"1,250\" and its like is read as marking thousands"),
    ] {
        let (text, expected) = (format!("a\tb\t{first}\nb\tc\t{second}\n"), expected.replace(' ', " b-c:"));
        let notes = check(&Options::new().weight("3"), &text, &format!("a-b:{expected}"));
        assert!(notes.contains(note) && notes.is_empty() == note.is_empty(), "{text}: {notes}");
    }
    assert!(check(&Options::new().weight("3"), "a;b;1.250\n", "a-b:1.25").contains("thousands"));
    check(&Options::new().weight("3"), "from,to,w,n\na,b,1,234,\nb,c,2,5,\n", "a-b:1 b-c:2");
}

#[test]
fn the_edges_own_key_in_the_same_case_comes_first() {
    for text in [
        "from,to,W,w\na,b,9,1\n",
        "a b {'cargo': {'w': 9}, 'note': \"it's 'w': 9\", 'w': Decimal('1'), 'W': 9}\n",
        "a b {'W': 1}\n",
        "graph { a -- b [w=1, W=9] }",
        "graph [ node [ id \"a\" ] node [ id \"b\" ] edge [ source \"a\" target \"b\" w 1 W 9 ] ]",
        r#"[{"source":"a","target":"b","w":1,"W":9,"data":{"w":9},"cargo":{"w":9}}]"#,
        r#"[{"source":"a","target":"b","data":{"w":"1"}}]"#,
        r#"<graphml><key id="w"><default>1</default></key><key id="W"/><graph edgedefault="undirected"><node id="a"/>
        <node id="b"/><edge source="a" target="b"><data key="W">9</data></edge></graph></graphml>"#,
    ] {
        check(&Options::new().weight("w"), text, "a-b:1");
    }
}

#[test]
fn formats_are_read_as_their_own_programs_read_them() {
    for (text, expected) in [
        ("digraph { a -> b [weight=1e-05]; b -> a [weight=-2.5E+2] }", "a>b:0.00001 b>a:-250"),
        ("strict digraph { a -> b [weight=-5]; b -> a [weight=1]; a -> b [weight=3] }", "a>b:3 b>a:1"),
        ("strict graph { a -- b; b -- a [weight=2]; edge [weight=7]; a -- b -- c }", "a-b:2 b-c:7"),
        (
            "graph { a -- b [key=0, weight=1]; a -- b [key=1, weight=2]; b -- a [weight=3, key=0] }",
            "a-b:3 a-b:2",
        ),
        ("p min 2 1\nn 1 4\na 1 2 0 4 -2\n", "1>2:-2"),
        ("%%MatrixMarket matrix coordinate real skew-symmetric\n2 2 1\n2 1 -1.5\n", "2>1:-1.5 1>2:1.5"),
        ("%%MatrixMarket matrix array real skew-symmetric\n2 2\n3\n", "2>1:3 1>2:-3"),
    ] {
        check(&Options::new().weighted(true), text, expected);
    }
    check(&Options::new().edges(true), "strict graph { a -- b; b -- a }", "a-b:1");
    check(&Options::new().weight("4"), "p min 2 1\na 1 2 0 4 -2\n", "1>2:4");
}

#[test]
fn a_time_is_read_whole_however_it_is_spelled_or_split() {
    for (name, text, seconds) in [
        ("3", "a,b,1970/01/02 10:00\n", 122_400),
        ("3", "a b 1970-1-2 8:30\n", 117_000),
        ("3", "a b 1970.01.02 12:30 AM\n", 88_200),
        ("3", "a b 1970-01-02 1:00:05pm\n", 133_205),
        ("3", "a b 1970-01-02 10:00:00 +0900 JST\n", 90_000),
        ("3", "a b 1970-01-02 10:00 -0130\n", 127_800),
        ("3", "a b 1970-01-02 10:00 -250\n", 122_400),
        ("3", "a,b,1970-01-02T10:00Z,-1000\n", 122_400),
        ("3", "a b 12:30 PM\n", 45_000),
        ("4", "a b 1970-01-02 8:30\n", 117_000),
        ("date", "from,to,date,time,offset\na,b,1970-01-02,10:00,+09:00\n", 90_000),
        ("time", "from,to,date,time,offset\na,b,1970-01-02,10:00,+09:00\n", 90_000),
        ("date", "from,to,date,duration\na,b,1970-01-02,1:30\n", 86_400),
        ("at", "at from to\n1970-01-02 8:30 a b\n", 117_000),
        ("at", "graph { a -- b [at=1970-01-02] }", 86_400),
        ("at", "graph { a -- b [at=1970-01-02T10:00:00+09:00] }", 90_000),
        ("at", "a b {'at': Timestamp('1970-01-02 08:30:00')}\n", 117_000),
    ] {
        check(&Options::new().time(name), text, &format!("a-b:1@{seconds}"));
    }
    check(&Options::new().time("3").weight("5"), "a b 1970-01-02 10:00 -1000\n", "a-b:-1000@122400");
    let basic = Options::new().time("3").basic_dates(true);
    check(&basic, "a b 19700102\nb c 19700102083005\n", "a-b:1@86400 b-c:1@117005");
}

#[test]
fn a_first_row_that_proves_to_be_an_edge_keeps_its_exact_time() {
    let text = "u v 1741082400000000001\nv w 1741082400000000002\nw u 1741082400000000003\n";
    let file = Options::new().directed(true).time("3").read_from(text.as_bytes()).unwrap();
    let Some(AnyNetwork::Directed(network)) = file.network() else { panic!("no network") };
    assert_eq!([1.0, 2.0].map(|span| network.cycles(..).window(span).total()), [Ok(0), Ok(1)]);
}

#[test]
fn doubts_get_a_note() {
    let options = Options::new().weight("3");
    assert!(check(&options, "a b 1\nb a 1\n", "a-b:1 b-a:1").contains("listed both ways"));
    assert!(!check(&options, "a b 1\nb c 1\nc b 1\n", "a-b:1 b-c:1 c-b:1").contains("listed both ways"));
    assert!(check(&options, "a;b;1,250\n", "a-b:1.25").contains("thousands"));
    let too_fine = Options::new().time("3").read_from("a b 1.5e-20\n".as_bytes()).unwrap();
    assert!(too_fine.notes().any(|note| note.contains("53 bits")));
}

#[test]
fn times_keep_all_their_digits() {
    for (first, second, span) in [
        ("2025-03-04T10:00:00Z", "2025-03-04T10:00:00.00000005Z", 5e-8),
        ("1741082400.1", "1741082400.10000005", 5e-8),
        ("1741082400000000001", "1741082400000000051", 50.0),
        ("9007199254740992", "9007199254740993", 1.0),
        ("-10.3", "0.1", 10.4),
    ] {
        let text = format!("c c {second}\na b {first}\nb a {second}\n");
        let file =
            Options::new().directed(true).drop_loops(true).time("3").read_from(text.as_bytes()).unwrap();
        let Some(cyclefind::io::AnyNetwork::Directed(network)) = file.network() else { panic!("no network") };
        let totals = [span, span * (1.0 - 1e-14)].map(|span| network.cycles(..).window(span).total());
        assert_eq!(totals, [Ok(1), Ok(0)], "{text}");
    }
}

#[test]
fn dropped_loops_keep_their_place_in_the_numbering() {
    let file = Options::new()
        .weight("3")
        .drop_loops(true)
        .read_from("a a 1\na b 2\nb b 3\nb b 4\nb c 5\n".as_bytes())
        .unwrap();
    assert_eq!((spell(&file).as_str(), [0, 1].map(|edge| file.edge_number(edge))), ("a-b:2 b-c:5", [2, 5]));
}

#[test]
fn bad_values_are_errors_with_their_line() {
    use ErrorKind::{Malformed, Time, Weight};
    let (weighted, timed) = (Options::new().weighted(true), Options::new().time("t"));
    for (options, text, kind, line, cause) in [
        (&weighted, "from,to,weight\na,b,1\nb,c,\n", Weight, Some(3), "has no weight"),
        (&weighted, "from,to,weight\na,b,1\nb,c,heavy\n", Malformed, Some(3), "\"heavy\" is not a number"),
        (&weighted, "from,to,weight\na,b,inf\n", Malformed, Some(2), "not finite"),
        (&weighted, "from,to,weight\na,b,1e999\n", Malformed, Some(2), "not finite"),
        (&weighted, "from,to,weight\na,b,1,5\nb,a,2\n", Malformed, Some(2), "needs quotes"),
        (&weighted, "from;to;weight\na;b;1.5\nb;c;1,2\n", Malformed, Some(3), "thousands"),
        (&weighted, "from;to;weight\na;b;1.500\nb;c;1,200\n", Malformed, Some(3), "thousands"),
        (&weighted, "from,to,weight,memo\na,b,1,234.50,\n", Malformed, Some(2), "needs quotes"),
        (&Options::new().weight("3"), "a,b,9.5\nb,c,1,234.50\n", Malformed, Some(2), "needs quotes"),
        (&weighted, "graph { a -- b [weight=1,234.5] }", Malformed, Some(1), "needs quotes"),
        (&timed, "graph { a -- b [t=2025-03-04 10:00] }", Malformed, Some(1), "needs quotes"),
        (&timed, "from,to,t\na,b,2025-03-04 13:00 PM\n", Malformed, Some(2), "no ISO 8601 date"),
        (&timed, "from,to,t\na,b,2025-03-04 9:00 EST\nb,c,2025-03-04 9:00 PST\n", Malformed, Some(3), "zone"),
        (&timed, "from,to,t\na,b,2025-03-04\nb,c,9:00\n", Malformed, Some(3), "having a date"),
        (&weighted, "from,to,cost\na,b,1\n", Weight, Some(1), "no column \"weight\""),
        (&weighted, "a b 1\n", Weight, Some(1), "no column \"weight\" in 1 (\"a\")"),
        (&Options::new().weight("to"), "from,to\n1,2\n", Weight, Some(1), "beside the ends"),
        (&weighted, "digraph {\n a -> b [weight=1]\n b -> a\n}", Weight, Some(3), "has no weight"),
        (&weighted, "p edge 2 1\ne 1 2\n", Weight, Some(2), "has no weight"),
        (
            &weighted,
            "%%MatrixMarket matrix coordinate complex general\n2 2 1\n1 2 1 1\n",
            Malformed,
            Some(2),
            "complex",
        ),
        (&weighted, ">>graph6<<A_\n", Malformed, None, "has no weights"),
        (&Options::new().time(usize::MAX.to_string()), "a b\n", Time, Some(1), "has no time"),
        (&timed, "from,to\na,b\n", Time, Some(1), "no column \"t\""),
        (&timed, "from,to,t\na,b,03/04/2025\n", Malformed, Some(2), "day or its month first"),
        (&timed, "from,to,t\na,b,2025-02-30\n", Malformed, Some(2), "no ISO 8601 date"),
        (&timed, "from,to,t\na,b,noon\n", Malformed, Some(2), "neither a number"),
        (&timed, "from,to,t\na,b,2025-02-03\nb,a,5\n", Malformed, Some(3), "mix numbers and dates"),
    ] {
        let error = options.read_from(text.as_bytes()).unwrap_err();
        assert_eq!((error.kind(), error.line()), (kind, line), "{error}");
        assert!(error.to_string().contains(cause), "{error}");
    }
}
