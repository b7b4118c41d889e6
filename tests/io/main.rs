//! The readers, through the public API.

mod columns;
mod damage;
mod dialects;
mod edge_lists;
mod encodings;
mod graph_languages;
mod labels;
mod large;
mod limits;
mod lists;
mod numbered_formats;
mod streams;
mod values;

use std::fmt::Write as _;
use std::io::{Read, Write as _};
use std::path::PathBuf;

use cyclefind::io::{AnyGraph, ErrorKind, Format, NamedGraph, Options};
use proptest::test_runner::{Config, RngSeed};

/// A triangle with a tail, in every format that holds one graph, each recognisable by its content.
const SAMPLES: [(Format, &str); 16] = [
    (Format::EdgeList, "Title\n\nsource,target,note\na,b,\"x, y\"\nb,c,z\nc,a,z\nc,d,z\n"),
    (Format::Graph6, ">>graph6<<Cx\n"),
    (Format::Sparse6, ":CcN\n"),
    (Format::Digraph6, "&COh?\n"),
    (Format::Dimacs, "c tail\np edge 4 4\ne 1 2\ne 2 3\ne 3 1\ne 3 4\n"),
    (Format::Pace, "p tw 4 4\n1 2\n2 3\n3 1\n3 4\n"),
    (Format::Metis, "% tail\n4 4\n2 3\n1 3\n1 2 4\n3\n"),
    (
        Format::MatrixMarket,
        "%%MatrixMarket matrix coordinate real general\n4 4 4\n1 2 .5\n2 3 1\n3 1 1\n3 4 1\n",
    ),
    (Format::Alist, "3 2\n2 2\n2 1 1\n2 2\n1 2\n1 0\n2 0\n1 2\n1 3\n"),
    (Format::Dot, "/* tail */ digraph g {\n a -> b -> \"c\" [w=<1>]\n c -> { a d }\n}\n"),
    (
        Format::GraphMl,
        "<?xml version=\"1.0\"?>\n<graphml><graph edgedefault=\"directed\">\n<node id=\"a\"/><node id=\"b\"/>\n\
         <node id=\"c\"/><node id=\"d\"/><edge source=\"a\" target=\"b\"/><edge source=\"b\" target=\"c\"/>\n\
         <edge source=\"c\" target=\"a\"/><edge source=\"c\" target=\"d\"/></graph></graphml>\n",
    ),
    (
        Format::Gml,
        "graph [\nnode [ id 1 label \"a\" ] node [ id 2 ] node [ id 3 ] node [ id 4 ]\nedge [ source 1 target 2 ]\n\
         edge [ source 2 target 3 ] edge [ source 3 target 1 ] edge [ source 3 target 4 ]\n]\n",
    ),
    (Format::Pajek, "*Vertices 4\n1 \"a\"\n*Arcs 2\n1 2\n2 3\n*Arcslist\n3 1 4\n"),
    (
        Format::Json,
        "{\"nodes\": [1, 2, 3, {\"id\": \"d\"}],\n\"edges\": [[1, 2], [2, 3], [3, 1], {\"source\": 3, \"target\": \"d\"}]}\n",
    ),
    (Format::AdjacencyList, "#tool\n# GMT noon\n#\na b c\nb c\nc d\nd\n"),
    (Format::Hcp, "TYPE : HCP\nDIMENSION : 4\nEDGE_DATA_SECTION\n1 2\n2 3\n3 1\n3 4\n-1\n"),
];

/// The edges by name and in order, such as `a>b b>c` or `a-b b-c`, then the vertices that have none.
fn spell(file: &NamedGraph) -> String {
    let (edges, link): (Vec<_>, _) = match file.graph() {
        AnyGraph::Directed(graph) => (graph.edges().collect(), '>'),
        AnyGraph::Undirected(graph) => (graph.edges().collect(), '-'),
    };
    let name = |vertex| file.names().get(vertex).unwrap();
    let mut pairs = Vec::from_iter(edges.iter().map(|&(from, to)| [name(from), name(to)]));
    if link == '-' {
        pairs.iter_mut().for_each(|pair| pair.sort());
    }
    pairs.sort();
    let mut spelled = String::new();
    for [from, to] in &pairs {
        write!(spelled, "{from}{link}{to} ").unwrap();
    }
    for (vertex, name) in (0..).zip(file.names().iter()) {
        assert_eq!(file.names().vertex(&name), Some(vertex));
        if !pairs.iter().any(|pair| pair.contains(&name)) {
            write!(spelled, "{name} ").unwrap();
        }
    }
    spelled.trim_end().to_owned()
}

#[track_caller]
fn read_with(options: &Options, input: impl AsRef<[u8]>) -> String {
    match options.read_from(input.as_ref()) {
        Ok(file) => spell(&file),
        Err(error) => panic!("{:?}: {error}", String::from_utf8_lossy(input.as_ref())),
    }
}

#[track_caller]
fn read(input: impl AsRef<[u8]>) -> String {
    read_with(&Options::new(), input)
}

fn read_all(input: &str) -> Vec<String> {
    Options::new().graphs(input.as_bytes()).unwrap().map(|file| spell(&file.unwrap())).collect()
}

/// A `line` of 0 means that the error names none.
#[track_caller]
fn assert_refused(options: &Options, input: impl AsRef<[u8]>, kind: ErrorKind, line: u64, words: &str) {
    let shown = String::from_utf8_lossy(input.as_ref());
    match options.read_from(input.as_ref()) {
        Ok(file) => panic!("{shown:?} was read as {}", spell(&file)),
        Err(error) => {
            assert_eq!((error.kind(), error.line().unwrap_or(0)), (kind, line), "{shown:?}: {error}");
            assert!(error.to_string().contains(words), "{shown:?}: {error}");
        }
    }
}

#[track_caller]
fn assert_malformed(format: Format, cases: &[(&str, u64, &str)]) {
    for &(input, line, words) in cases {
        assert_refused(&Options::new().format(format), input, ErrorKind::Malformed, line, words);
    }
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn scratch_file(name: &str, content: impl AsRef<[u8]>) -> PathBuf {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, content).unwrap();
    path
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Hands over its bytes a few at a time, as a pipe may.
struct Trickle<'b>(&'b [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let length = self.1.min(buffer.len());
        self.0.read(&mut buffer[..length])
    }
}

#[test]
fn every_format_is_recognised_by_its_content() {
    for (format, text) in SAMPLES {
        let file = Options::new().read_from(text.as_bytes()).unwrap();
        assert_eq!((file.format(), file.graph().edge_count()), (format, 4));
        assert_eq!(format.to_string().parse::<Format>().unwrap(), format);
    }
}

#[test]
fn the_name_settles_what_the_content_leaves_open() {
    let text = "3 3\n2 3\n1 3\n1 2\n";
    assert_refused(&Options::new(), text, ErrorKind::Format, 0, "both an edge list and a metis file");
    let by_name = |name, bytes: &[u8]| spell(&cyclefind::io::read(scratch_file(name, bytes)).unwrap());
    assert_eq!(by_name("either.GRAPH.gz", &gzip(text.as_bytes())), "1-2 1-3 2-3");
    assert_eq!(by_name("either.edges", text.as_bytes()), "1-2 1-3 2-3 3-3");
    assert_eq!(by_name("words.graph", b"a b\nb c\n"), "a-b b-c");
    assert_eq!(by_name("bare.adjlist", b"1 2 3\n"), "1-2 1-3");
    assert_eq!(by_name("misnamed.gml", b"graph { a -- b }"), "a-b");
    assert_eq!(by_name("like-dimacs.tsv", b"c d 1 1\np q 1 2\n"), "c-d p-q");
}

#[test]
fn formats_that_are_not_read_are_named() {
    let mut tar = [0; 1024];
    tar[..4].copy_from_slice(b"name");
    tar[257..262].copy_from_slice(b"ustar");
    for (name, content, words) in [
        ("lgl.txt", b"# a\nb 1.5\n# b\nc 2\n".as_slice(), "LGL"),
        ("leda.txt", b"LEDA.GRAPH\nvoid\n", "LEDA"),
        ("net.xml", b"<?xml version='1.0'?><gexf/>", "GEXF"),
        ("net.tgz", &gzip(&tar), "tar archive"),
        ("fast.bz2", b"BZh11AY&SY\xb5", "bzip2"),
        ("lists.txt", b"\nGraph 1, order 2.\n  0 : 1;\n  1 : 0;\n", "listg"),
        ("pairs.txt", b"\nGraph 1, order 3.\n3 2\n0 1  1 2\n", "listg"),
        ("quiet-lists.txt", b"2\n  0 : 1;\n  1 : 0;\n", "listg"),
        ("quiet-pairs.txt", b"3 2\n0 1  1 2\n", "listg"),
        ("numbers.graph", b"7 8\n8 9\n", "may be an edge list"),
    ] {
        let error = cyclefind::io::read(scratch_file(name, content)).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
    assert_eq!(read("# train\n1 2\n# test\n2 3\n"), "1-2 2-3");
}

#[test]
fn errors_name_the_file_and_the_line() {
    let path = scratch_file("short.col", "p edge 3 2\ne 1 2\ne 2\n");
    let error = cyclefind::io::read(&path).unwrap_err();
    assert_eq!(error.path(), Some(&*path));
    assert!(error.to_string().ends_with("short.col:3: the line ends where a vertex number should be"));

    let error = cyclefind::io::read("it's\u{1b}[2J\u{202e}é").unwrap_err();
    assert!(error.to_string().starts_with(r"it's\u{1b}[2J\u{202e}é: "), "{error}");

    let error = cyclefind::io::read(path.with_file_name("absent.csv")).unwrap_err();
    assert_eq!(error.io_error().map(std::io::Error::kind), Some(std::io::ErrorKind::NotFound));
    for nothing in ["", "\n \n", "# only a comment\n"] {
        assert_refused(&Options::new(), nothing, ErrorKind::Empty, 0, "no graph");
    }
}

#[test]
fn direction_loops_and_repeats_are_accounted_for() {
    let text = "a b\nb a\na b\nc c\nc c\n".as_bytes();
    let account = |options: Options| {
        let file = options.read_from(text).unwrap();
        (spell(&file), file.repeats_merged(), file.loops_dropped())
    };
    assert_eq!(account(Options::new()), ("a-b c-c".to_owned(), 3, 0));
    assert_eq!(account(Options::new().directed(true).drop_loops(true)), ("a>b b>a c".to_owned(), 1, 2));
}
