//! Which columns of a table hold the ends.

use cyclefind::io::{ErrorKind, Options};
use proptest::prelude::*;

use crate::{read, read_with, seeded, spell};

#[test]
fn names_and_kinds_decide() {
    for text in [
        "when,payer,payee,sum\n2031-05-01,a,b,5\n2031-05-02,b,c,6\n",
        "2031-05-01 10:00:00 a b\n2031-05-01 10:05:00 b c\n",
        "id,type,payer,payee\n7,wire,a,b\n8,card,b,c\n",
        "payer,qty,payee\na,1,b\nb,2,c\n",
        "payer,payee,from,to\na,b,1/5/2031,2/5/2031\nb,c,2/5/2031,3/5/2031\n",
        "source_type,target_type,source_id,target_id\nx,x,a,b\nx,y,b,c\n",
        ":START_ID(Town),km:int,:END_ID(Town)\na,7,b\nb,9,c\n",
        ",0,1\n0,a,b\n1,b,c\n",
        "0,1\na,b\nb,c\n",
        ",payer,payee,sum\n-,-,-,$\n0,a,b,5\n1,b,c,6\n",
        "\"V1\" \"V2\"\n\"4\" \"a\" \"b\"\n\"9\" \"b\" \"c\"\n",
        "from to\n1 a b\n2 b c\n",
        " payer payee sum\n7 a b 5\n3 b c 6\n",
        "0,a,b\n1,b,c\n",
        "1,2031-05-01,a,b\n2,2031-05-02,b,c\n",
        "2031-05-01 8:30 PM +0900 a b\n2031-05-01 9:30 PM +0900 b c\n",
        "from_step,to_step,owner,approver\na,b,x,y\nb,c,y,x\n",
        "owner,approver,from_step,to_step\nx,y,a,b\ny,x,b,c\n",
        "source_type,target_type,owner,approver\na,b,x,y\nb,c,y,x\n",
        "step,next_step,owner,days\na,b,x,1\nb,c,y,2\n",
        "valid_from,valid_to,payer,payee\n2020,2021,a,b\n2021,2022,b,c\n",
        "payer,payee,from_year,to_year\na,b,2020,2021\nb,c,2021,2022\n",
        "from_id,from_name,to_id,to_name\na,Ann,b,Bo\nb,Bo,c,Cy\n",
        "src_ip,src_port,dst_ip,dst_port\na,1,b,2\nb,2,c,3\na,4,b,2\n",
        "route,line,start,end\nx,1,a,b\ny,2,b,c\n",
        "index,payer,sum,payee\n0,a,0.5,b\n1,b,1.5,c\n",
        "ref,orig_acct,bene_acct\n7,a,b\n7,b,c\n",
    ] {
        assert_eq!(read(text), "a-b b-c", "{text:?}");
    }
    assert_eq!(read("qty,payer,payee\n7,1,2\n2,2,3\n8,3,1\n"), "1-2 1-3 2-3");
    assert_eq!(read("from to\n1 1 2\n2 1 3\n3 2 3\n"), "1-2 1-3 2-3");
    assert_eq!(read("0,1,2\n0,5,x\n5,1,y\n"), "0-5 1-5");
    assert_eq!(read("1.000000000000000000e+00 1.200000000000000000e+01\n"), "1-12");
}

#[test]
fn columns_that_the_caller_names_lie_behind_the_row_names() {
    let text = "\"from\" \"to\"\n\"1\" 10 20\n\"2\" 20 30\n";
    assert_eq!(read_with(&Options::new().directed(true).columns("to", "from"), text), "20>10 30>20");
    assert_eq!(read_with(&Options::new().directed(true).columns("1", "2"), text), "1>10 2>20");
}

#[test]
fn weights_and_two_sides_are_no_reason_for_doubt() {
    for (text, expected) in [
        ("1 2 3\n2 3 1\n3 1 2\n", "1-2 1-3 2-3"),
        ("0 1 1\n0 2 2\n0 3 1\n", "0-1 0-2 0-3"),
        ("1,2,1\n", "1-2"),
        ("1 7 1\n1 8 2\n2 7 2\n2 8 1\n", "1-7 1-8 2-7 2-8"),
        ("who,what,marks\na,x,5\na,y,3\nb,x,3\n", "a-x a-y b-x"),
        ("a,b,USD,EUR\nb,c,EUR,USD\nc,a,USD,USD\n", "a-b a-c b-c"),
        ("x|1|p\tx|2|q\nx|2|q\tx|3|r\n", "x|1|p-x|2|q x|2|q-x|3|r"),
        ("x|1|p,x|2|q\nx|2|q,x|3|r\n", "x|1|p-x|2|q x|2|q-x|3|r"),
        ("who,job_type,hours\na,x,5\na,y,3\nb,x,3\n", "a-x a-y b-x"),
        ("a x view\na x buy\nb x view\n", "a-x b-x"),
        (",who,code,n\n0,a,250.1,1\n1,b,250.1,2\n", "250.1-a 250.1-b"),
        ("a,250.1,1\nb,250.1,2\nb,401.9,1\n", "250.1-a 250.1-b 401.9-b"),
        ("1,2,a,b\n2,3,b,c\n3,4,c,d\n4,5,d,e\n5,1,e,a\n", "1-2 1-5 2-3 3-4 4-5"),
        ("1,7,1,2\n2,7,2,3\n3,7,3,1\n", "1-7 2-7 3-7"),
        ("a,x,7001,7002\na,y,7002,7003\nb,x,7003,7004\n", "a-x a-y b-x"),
        ("0 1 2\n1 2 0.5\n", "0-1 1-2"),
        ("0 5 7\n4 0 3\n5 4 0\n", "0-4 0-5 4-5"),
        ("a b c\nb c a\n", "a-b b-c"),
        ("1 2 3 4\n2 3 4 1\n3 4 1 1\n4 1 2 2\n", "1-2 1-4 2-3 3-4"),
        ("u v 2\nv w 3\n", "u-v v-w"),
        ("from to\n1 2 5\n2 3 7\n", "1-2 2-3"),
        ("from to\n10 11 3\n2 3 4\n", "10-11 2-3"),
        ("a b\nb c\n1 2\n", "1-2 a-b b-c"),
    ] {
        assert_eq!(read(text), expected, "{text:?}");
    }
}

#[test]
fn small_tables_keep_their_first_two_columns_and_a_note_names_the_other_reading() {
    for (text, expected, flag) in [
        ("t1,401,101\nt2,401,301\nt3,601,701\n", "401-t1 401-t2 601-t3", Some("2,3")),
        ("t1,wire,a,b\nt2,wire,b,c\n", "t1-wire t2-wire", Some("3,4")),
        ("card,1,2\ncash,2,3\ncard,3,1\n", "1-card 2-cash 3-card", Some("2,3")),
        ("7,wire,1,cash\n8,card,2,cash\n9,card,7,wire\n", "7-wire 8-card 9-card", Some("2,4")),
        ("9.5,1,2\n7.5,3,4\n", "1-9.5 3-7.5", Some("2,3")),
        ("from_year,to_year,x,y\n1,2,a,b\n", "1-2", Some("3,4")),
        ("from_year,to_year,x,y\n2017,2018,a,b\n", "a-b", Some("1,2")),
        ("owner,approver,source_type,target_type\nal,al,1,2\n", "1-2", Some("1,2")),
        ("when,id,parent\n2024-04-18,b,a\n2024-04-19,c,b\n", "a-b b-c", Some("1,2")),
        ("a,no,b\n0,1,13\n0,2,16\n1,3,5\n", "0-13 0-16 1-5", Some("1,2")),
        ("step,id,paid_in,next_step\n0,1,GBP,1\n1,2,EUR,2\n", "0-1 1-2", Some("3,4")),
        ("7001 3 7002\n7002 5 7003\n", "3-7001 5-7002", Some("1,3")),
        ("a_id b_id x\n1 72 50\n2 73 54\n3 71 94\n", "1-72 2-73 3-71", Some("2,3")),
        ("from to\n1 2 5\n2 3 7\n", "1-2 2-3", Some("2,3")),
        ("Ann Berg x\nAnn Berg y\nBo Carr x\n", "Ann-Berg Bo-Carr", None),
        ("x,y,from_year,to_year\na,b,1,2\nb,a,2,3\n", "a-b", Some("3,4")),
        ("1,3,3\n3,2,3\n2,3,4\n", "1-3 2-3", None),
        ("0 1 2\n1 2 3\n2 3 1\n", "0-1 1-2 2-3", None),
        ("a x 5\na y 3\nb x 3\n", "a-x a-y b-x", None),
        ("a x 1\na y 1\nb x 1\n", "a-x a-y b-x", None),
        ("1 2 3\n2 3 1\n3 1 2\n", "1-2 1-3 2-3", None),
        ("a,b,5\nb,c,2\nc,a,1\n", "a-b a-c b-c", None),
    ] {
        assert_eq!(read(text), expected, "{text:?}");
        let notes = String::from_iter(Options::new().read_from(text.as_bytes()).unwrap().notes());
        assert_eq!(notes.split_once("columns option to ").map(|(_, rest)| &rest[..3]), flag, "{text:?}");
    }
}

#[test]
fn a_long_index_is_refused_and_a_tree_with_weights_is_not() {
    let table = |fields: fn(u32) -> [u32; 3]| {
        let line = |[first, second, third]: [u32; 3]| format!("{first} {second} {third}\n");
        Options::new().read_from(String::from_iter((1..3000).map(fields).map(line)).as_bytes())
    };
    let error = table(|row| [row, row * 7 % 1009, row * 5 % 1013]).unwrap_err();
    assert_eq!(error.likely_columns(), Some([2, 3]));
    assert_eq!(table(|row| [row, row / 2, row * 5 % 99]).unwrap().graph().vertex_count(), 3000);
}

#[test]
fn a_refusal_shows_the_columns_and_the_likeliest_pair() {
    for (text, likeliest) in [
        ("0,11,12\n1,12,13\n2,13,11\n", [2, 3]),
        ("ann knows bob\nbob pays ann\n", [1, 3]),
        ("b <- a\n", [3, 1]),
        ("id,parent,depth\n2,1,1\n3,2,2\n4,2,2\n5,4,7\n6,5,8\n", [1, 2]),
        ("id,friend,n\n1,7,8\n1,8,9\n2,9,7\n7,6,5\n", [1, 2]),
        ("payer,payee,start,end\na,b,1,1\nb,c,2,2\n", [1, 2]),
        ("from_bank,from_acct,to_bank,to_acct\n1,a,1,b\n1,b,2,c\n", [2, 4]),
        ("From Bank,Account,To Bank,Account.1\n1,a,1,b\n1,b,2,c\n", [2, 4]),
    ] {
        let error = Options::new().read_from(text.as_bytes()).unwrap_err();
        assert_eq!((error.kind(), error.likely_columns()), (ErrorKind::Columns, Some(likeliest)), "{text:?}");
        let [from, to] = likeliest.map(|column| column.to_string());
        assert!(Options::new().columns(from, to).read_from(text.as_bytes()).is_ok(), "{text:?}");
    }
    let error = Options::new().read_from("n,x,y\n0,7,8\n1,8,9\n2,9,7\n".as_bytes()).unwrap_err();
    assert!(error.to_string().contains(r#"1 "n" ("0", "1"), 2 "x" ("7", "8")"#), "{error}");
}

#[test]
fn what_is_skipped_among_the_rows_gets_a_note() {
    let notes = |text: &str| Options::new().read_from(text.as_bytes()).unwrap().notes().collect::<String>();
    assert!(notes("a b\n#c a\n").contains("line 2 is skipped as a comment"));
    assert!(notes("old new\nfrom to\n1 2\n").contains("rows above line 2 are skipped"));
    assert!(notes("2031-05-01,a,b\n2031-05-02,b,c\n").contains("assumed in columns 2,3"));
    assert!(notes("from to\n1 a b\n2 b c\n").contains("row names; if not, set the columns option to 1,2"));
    assert_eq!(notes("#top\na b\n# remark\n"), "");
}

/// What tables have beside their ends.
fn attribute(kind: usize, row: usize) -> String {
    match kind {
        0 => row.to_string(),
        1 => format!("T{row}"),
        2 => format!("2031-05-{:02}", 1 + row % 28),
        3 => ["wire", "card", "cash"][row % 3].to_owned(),
        4 => format!("{row}.25"),
        5 => row.is_multiple_of(2).to_string(),
        _ => "2031".to_owned(),
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn small_weights_never_change_the_reading(
        rows in prop::collection::btree_map((1..30_u32, 1..30_u32), 1..6_u32, 8..60),
        other_side in prop::sample::select(vec![0, 100]),
        separator in prop::sample::select(vec![" ", "\t", ","]),
    ) {
        let list = |width: usize| String::from_iter(rows.iter().map(|(&(from, to), &weight)| {
            [from, other_side + to, weight].map(|field| field.to_string())[..width].join(separator) + "\n"
        }));
        let options = Options::new().directed(true).header(false);
        prop_assert_eq!(read_with(&options, list(3)), read_with(&options, list(2)));
    }

    #[test]
    fn a_table_is_read_rightly_or_told_how_to_read(
        prefix in prop::sample::select(vec!["v", "70"]),
        ring in 3..9_usize,
        chords in prop::collection::vec((0..9_usize, 0..9_usize), 0..12),
        attributes in prop::sample::subsequence(Vec::from_iter(0..7), 1..4).prop_shuffle(),
        places in (0..4_usize, 0..4_usize),
        has_header: bool,
        separator in prop::sample::select(vec![",", ";", "\t"]),
    ) {
        let pairs = (0..ring).map(|vertex| (vertex, (vertex + 1) % ring)).chain(chords);
        let edges = Vec::from_iter(pairs.map(|(from, to)| [from, to].map(|end| format!("{prefix}{end}"))));
        let source = places.0.min(attributes.len());
        let line = |mut fields: Vec<String>, [from, to]: [String; 2]| {
            fields.insert(source, from);
            fields.insert((source + 1 + places.1).min(fields.len()), to);
            fields.join(separator) + "\n"
        };
        let names = Vec::from_iter(attributes.iter().map(|kind| format!("c{kind}")));
        let mut text = String::from_iter(has_header.then(|| line(names, ["payer".into(), "payee".into()])));
        for (row, edge) in edges.iter().enumerate() {
            text += &line(attributes.iter().map(|&kind| attribute(kind, row)).collect(), edge.clone());
        }
        let options = Options::new().directed(true).header(has_header);
        let plain = String::from_iter(edges.iter().map(|edge| edge.join(" ") + "\n"));
        let expected = read_with(&Options::new().directed(true).header(false), plain);
        let likeliest = match options.read_from(text.as_bytes()) {
            Ok(file) if spell(&file) == expected => None,
            Ok(file) => file.notes().find_map(|note| {
                let (from, to) = note.split_once("columns option to ")?.1.split_once(',')?;
                Some([from, to].map(str::to_owned))
            }),
            Err(error) => Some(error.likely_columns().expect(&text).map(|column| column.to_string())),
        };
        let options = likeliest.into_iter().fold(options, |options, [from, to]| options.columns(from, to));
        prop_assert_eq!(read_with(&options, &text), expected, "{}", text);
    }
}
