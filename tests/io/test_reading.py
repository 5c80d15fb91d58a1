"""Files as people save them, and files that are no trees."""

import gzip
import io
import re
from functools import partial

import numpy as np
import pytest

import polyatree as pt
from support.files import nested
from support.notes import told

TREE = pt.Tree([-1, 0, 1, 1, 0])
NAMED = pt.Tree(TREE.parent, ["r", "Zoë", "b", "c", "d"])
ROWS = [("r", "Zoë"), ("Zoë", "b"), ("Zoë", "c"), ("r", "d")]

# Without the time in its header, so that a test's name is the same in every process.
gzipped = partial(gzip.compress, mtime=0)


def table(pattern, head="", rows=ROWS):
    return head + "".join(pattern.format(*row) + "\n" for row in rows)


TITLE, HEADER = "line . is taken as a title", "line 1 is taken as a header"
COMMENTS, COLUMNS = "dropped comments", "dropped further columns"

CLEAN = {
    "newick": "((b,c)Zoë,d)r;\n",
    "edges": table("{},{}"),
    "parents": "-1 0 1 1 0\n",
    "levels": "1 2 3 3 2\n",
    "parens": "((()())())\n",
    "sparse6": ":DaXb\n",
}
SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    **{
        name: lambda text, name=name: text.encode(name)
        for name in ("utf-16", "utf-16-le", "utf-16-be", "utf-32")
    },
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "blank lines": lambda text: "\n \n" + text.replace("\n", "\n\n"),
    "padding": lambda text: " " + text.replace("\n", "  \n"),
    "no last break": str.rstrip,
    "end mark": lambda text: text + "\x1a",
    "title": lambda text: "My favourite tree\n\n" + text,
    "comments": lambda text: "# made today, by hand\n" + text + "# the end\n",
    "gzip": lambda text: gzipped(text.encode("utf-16")),
}


@pytest.mark.parametrize("way", SAVED)
@pytest.mark.parametrize("format", CLEAN)
def test_ways_of_saving(format, way):
    expected = NAMED.names if format in ("newick", "edges") else None
    for given in (format, None):
        with told(*{"title": [TITLE], "comments": [COMMENTS]}.get(way, [])):
            [tree] = pt.io.loads(SAVED[way](CLEAN[format]), given)
        assert (tree, tree.names) == (TREE, expected)


def test_a_file_that_comes_a_byte_at_a_time():
    class Drip(io.BytesIO):
        def read(self, size):
            return super().read(1)

    for text in CLEAN.values():
        assert pt.io.read(Drip(SAVED["gzip"](text))) == pt.io.read(Drip(text.encode())) == [TREE]


@pytest.mark.parametrize("format", ["newick", "edges"])
def test_code_pages(format):
    with pytest.warns(UnicodeWarning, match="Windows-1252; the option encoding") as caught:
        [tree] = pt.io.loads(CLEAN[format].encode("cp1252"))
    assert (tree.names, caught[0].filename) == (NAMED.names, __file__)
    for name, encoding in ("Жук", "cp1251"), ("表ゼ", "shift_jis"):
        data = CLEAN[format].replace("Zoë", name).encode(encoding)
        assert pt.io.loads(data, encoding=encoding)[0].names[1] == name


@pytest.mark.parametrize(
    "case",
    [
        "[&R] ((b:1e-3,c:2.5E+10)Zoë:-.5,d:0)r:0.0;",
        ("((b[a [nested] comment's],c)[x]Zoë[y]:[z]1,'d')'r'[&&NHX:S=1];;", COMMENTS),
        "(\n  (\n    b,\n    c\n  )Zoë : 1,\n  d\n)\nr\n;",
        ("((b:0.1\n23,c)Z\r\noë,d)r;", "go on in the next"),
        ("1\n((b,c)Zoë,d)r;", TITLE),
        '((b,c)"Zoë","d")r;',
        *(table(f"{{}}{delimiter}{{}}") for delimiter in (";", "\t", "   ", " , ", "|")),
        table("{},{}", "parent,child\n"),
        table("{1},{0}", "Child ID,Parent ID\n"),
        table("{1},{0}"),
        table("{},{}", rows=ROWS[::-1]),
        table('"{}","{}"', '"from","to"\n'),
        (table("{};{};0,5", "sep=;\nMy tree;;\n;;\nSource;Target;Weight\n"), TITLE, TITLE, COLUMNS),
        (
            table("{} {} 1.5", "Edge list\n% weighted\nsource target weight\n"),
            TITLE,
            TITLE,
            COLUMNS,
        ),
        (table("{},{},2", "von,nach,Länge\n"), HEADER, COLUMNS),
        (table("{},{}", "node1,node2\n"), HEADER),
        table("{}\t{}", "# FromNodeId\tToNodeId\n"),
        table("{},{},,"),
        table("{1},{0}", "taxon,parent\nr,\n"),
        table("{1}\t{0}", "employee\tmanager\nr\n"),
        (table("{1},{0}", "r,NULL\n"), "NULL. is taken as no parent"),
        ("id,name,parent_id\n7,r,\n3,Zoë,7.0\n10,b,3.0\n11,c,3.0\n12,d,7.0\n", "dropped ids"),
    ],
)
def test_spellings_of_a_named_tree(case):
    text, *notes = [case] if isinstance(case, str) else case
    with told(*notes):
        [tree] = pt.io.loads(text)
    assert nested(tree) == nested(NAMED)


@pytest.mark.parametrize(
    "case",
    [
        "((,),);",
        "((:1,:1):1,:2);",
        "((()\n())\n())",
        "0 1 2 2 1",
        "-1,0,1,1,0,,\n,,,,,,\n",
        ("v0;v1;v2;v3;v4\n-1;0;1;1;0\n", TITLE),
        "[-1, 0, 1,\n 1, 0]",
        "[[-1  0  1  1  0]]",
        "-1.000e+00 0.000e+00 1.000e+00 1.000e+00 0.000e+00",
        ("parent\n-1\n0\n1\n1\n0\n", TITLE),
        ">>sparse6<<:DaXb",
        ">>graph6<<Di_",
        "0 1\n1 2\n1 3\n0 4\n",
        "4 0\n2 1\n1 0\n3 1\n",
        ("4 0\n2 1\n1 0\n1 3\n", "point both ways"),
        "1 2\n2 3\n2 4\n1 5\n",
        ("a,b\n0,1\n1,2\n1,3\n0,4\n", HEADER),
        ("0,1,7\n1,2,7\n1,3,2\n0,4,1\n", COLUMNS),
        ("0\t1\t0,5\n1\t2\t1,5\n1\t3\t2\n0\t4\t1\n", COLUMNS),
        ("0 -1\n1 0\n2 1\n3 1\n4 0\n", "-1. is taken as no parent"),
    ],
)
def test_spellings_of_a_numbered_tree(case):
    text, *notes = [case] if isinstance(case, str) else case
    with told(*notes):
        assert pt.io.loads(text) == [TREE]


def test_the_example_in_the_description_of_newick():
    [tree] = pt.io.loads("(((One:0.2,Two:0.3):0.3,(Three:0.5,Four:0.3):0.2):0.3,Five:0.7):0.0;")
    assert tree == pt.Tree([-1, 0, 1, 2, 2, 1, 5, 5, 0])
    assert tree.lengths.tolist() == [0, 0.3, 0.3, 0.2, 0.3, 0.2, 0.5, 0.3, 0.7]
    assert list(filter(None, tree.names)) == ["One", "Two", "Three", "Four", "Five"]


def test_underscores():
    assert pt.io.loads("(a_b,'a_b');")[0].names == (None, "a b", "a_b")
    assert pt.io.loads("(a_b);", keep_underscores=True)[0].names == (None, "a_b")


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("007,1e5\n007,7\n", ("007", "1e5", "7")),
        ("1.0,1.10\n1.0,1.1\n", ("1.0", "1.10", "1.1")),
        ("10,2000000000\n10,30000000000\n", ("10", "2000000000", "30000000000")),
        ("parent,child\nWorld,NA\nNA,Peru\n", ("World", "NA", "Peru")),
        ("boss,ann\nboss,bo\n", ("boss", "ann", "bo")),
        ("node1,node2\nnode1,node3\n", ("node1", "node2", "node3")),
        ("a,#b\n#b,c\n", ("a", "#b", "c")),
        ("root 1\n1 2\n", ("root", "1", "2")),
    ],
)
def test_names_that_look_like_something_else(text, names):
    assert pt.io.loads(text)[0].names == names


@pytest.mark.parametrize(
    ("text", "options", "root"),
    [
        ("a b\nb c", {}, "a"),
        ("a b\nc b", {}, "b"),
        ("child parent\na b\nb c", {}, "c"),
        ("2 1\n3 2", {}, "1"),
        ("a b\nc b\nc d\ne d", {}, "a"),
        ("a b\nb c", {"root": "c"}, "c"),
        ("1 2\n2 3", {"root": 2}, "2"),
        ("((d)a_b,c);", {"root": "a_b"}, "a b"),
        ("von,nach\na,b\nb,c", {"header": True}, "a"),
        ("parent,child\nchild,toy", {"header": False}, "parent"),
        ("a,1 b,2\nb,2 c,3", {"delimiter": " "}, "a,1"),
    ],
)
def test_the_root(text, options, root):
    with told(*["point both ways"] * text.endswith("e d")):
        [tree] = pt.io.loads(text, **options)
    assert tree.names[tree.root] == root


def test_numbers_that_settle_their_own_format():
    assert pt.io.loads("0 1 2 1 4\n0 1 2 1 2") == [
        pt.Tree([-1, 0, 1, 0, 3]),
        pt.Tree([-1, 0, 1, 0, 1]),
    ]
    assert pt.io.loads("2 3 0") == [pt.Tree([1, 2, -1])]
    assert pt.io.loads("-1 0\n1 -1\n") == [pt.Tree([-1, 0]), pt.Tree([1, -1])]
    assert pt.io.loads("") == []


def npy(array, shape=None):
    file = io.BytesIO()
    header = np.lib.format.header_data_from_array_1_0(array) | {"shape": shape or array.shape}
    np.lib.format.write_array_header_1_0(file, header)
    return file.getvalue() + array.tobytes()


@pytest.mark.parametrize(
    ("text", "format", "words"),
    [
        ("(a,b);\n((a,b),c;", None, "line 2, column 9: unbalanced brackets: .* 1 bracket open"),
        ("(a,b));", None, "line 1, column 6: unbalanced brackets"),
        ("(a),b;", None, "column 4: unbalanced brackets: this comma"),
        ("((a,b),(c", None, "2 brackets open, so it is truncated"),
        ("(a,b)ro", None, "before the tree's semicolon"),
        ("(a,b)\n(c,d);", None, "line 2, column 1: expected a semicolon"),
        ("(a 'b',c);", None, "column 4: .* a comma is missing, or the name needs single quotes"),
        ("(a,\n'b);", None, "line 2, column 1: this quote is never closed"),
        ("(a[,b);", None, "column 3: this comment is never closed"),
        ("(a:x,b);", None, 'the branch length "x" is no number'),
        ("[&forest](a,b);", None, "several components; to read a forest, set the option forest"),
        ("(())\n(()", None, "line 2: unbalanced brackets"),
        ("(()))", None, "column 5: unbalanced brackets"),
        ("()(())", None, "column 3: a second component"),
        ("-1 0 0\n-1 2 1", None, "line 2: .* on a cycle"),
        ("0 3 2", None, "line 1: with 1 taken from every number, .* on a cycle"),
        ("2 3 1", None, "no entry is -1 or 0"),
        ("-1 0 -1", None, "entry 3 is -1, the root of a second component"),
        ("-1 0 7", None, "entry 3 is 7, but with 3 vertices it must be between -1 and 2"),
        ("-1 0 0\n0 1 1", None, "line 2: no entry is -1"),
        ("-1 0 0.5 1", None, 'column 6: "0.5" is no integer'),
        ("-1 0 4294967296", None, "4294967296 is past the limit"),
        ("-1,0,,1", None, "column 7: an entry before this is empty"),
        ("#N/A,0,0,0\n-1,0,0,0", None, '"#N/A" is no integer'),
        ("-1 0 0 1\n-1 0 1 2\n-1 0 0", None, "line 3: the file seems truncated"),
        ("[-1, 0, 0", None, "never closed"),
        ("[1] 0 1 1", None, "follows the end of the list"),
        ("0 1 3", "levels", "line 1: impossible level sequence: entry 3 is 3"),
        ("0 1 2\n0 1 3", None, "line 2: .* cycle .* impossible level sequence"),
        ("2 3", "levels", "impossible level sequence: it starts at 2"),
        ("0 1 0", "levels", "second component"),
        ("0 1 2 1 2", None, "ambiguous.* set the option format to levels or parents"),
        ("0 1\n2 0", None, "ambiguous.* set the option format to edges or parents"),
        ("a,b\r\nb,c\r\nc,a", None, 'line 3: the edge between "c" and "a" closes a cycle'),
        ("0 1\n1 2\n\n1 0", None, "line 4: .* vertex 1 and vertex 0 is repeated"),
        ("a b\nb b", None, 'line 2: the edge from "b" to itself'),
        ("a,b\nb,c\nd,e", None, 'line 3: "d" is in a second component'),
        ("von,nach\na,b\nb,c", None, "second component.* set the option header"),
        ("node1,node2\nnode3,node4\nnode4,node5", None, "second component"),
        ("parent,child\nchild,toy", None, "line 1: it is ambiguous .* set the option header"),
        ("parent,child\na,b\nb", None, "line 3: an edge needs two ends"),
        ("parent,child\na,b\nb,", None, "line 3: an edge needs two ends"),
        ("parent,child\n", None, "no edge follows the header"),
        ("parent,child\na,b\n,b", None, 'line 3: .* makes "b" a root'),
        ("a b\nb c\nb New York", None, 'line 3: "York" is one field too many'),
        ('a,b\nb,"c', None, "line 2, column 3: this quote is never closed"),
        ("tree,parent,child\n0,a,b\n1,a,b\n0,b,c", None, "line 4: .* must stand together"),
        (":DaXb\n:DaX", None, "line 2: the line declares 5 vertices, but has only 3 edges"),
        (":DaXb!", None, "column 6: expected characters from"),
        (":?", None, "declares 0 vertices"),
        (":~~@~~~~~", None, "declares 2147483647 vertices, but has only 0 edges"),
        (":~~~~~~~~", None, "declares 68719476735 vertices, but a tree has 1 to"),
        ("~~@~~~~~", "graph6", "declares 2147483647 vertices, but is truncated"),
        ("Bw", None, "closes a cycle"),
        ("Di_?", "graph6", "goes on past its 5 vertices"),
        (":An\n;n", None, "line 2: incremental sparse6"),
        ("#NEXUS\nbegin trees;", None, "ends before its first tree"),
        ("digraph {\n 0 -> 1;\n}", None, "this is dot"),
        ("hello", None, "line 1: .* the option format"),
        (b"PK\x03\x04....", None, "zip archive"),
        (b"(\xff 'b');", None, 'follows the name "\ufffd"'),
        ("(a,b);\n(".encode("utf-16")[:-1], None, "line 2: the text is not utf-16"),
        (gzipped(b"(a,b);" * 100)[:-6], None, "offset 600 .* gzip file is truncated"),
        (gzipped(b"(a,b);")[:-8] + bytes(8), None, "gzip file is damaged"),
        (npy(np.array([[-1, 0], [1, 0]]))[:-3], None, "offset 29 .* truncated"),
        (npy(np.array([[-1, 0], [1, 0]])), None, "row 1: .* cycle"),
        (npy(np.array([-1, -1])), None, "row 0: .* set the option forest"),
        (npy(np.array([-1, 0]), (10**9, 2 * 10**9)), None, "truncated"),
        (npy(np.array([-1, 0]), (2**40,)), None, "declares 1099511627776 vertices"),
        (npy(np.array([-1, 0]))[:40], None, "header is truncated or damaged"),
        (npy(np.array([-1.0, 0.5])), None, "holds float64"),
        (npy(np.array([-1, 0], object)), None, "holds object"),
        (npy(np.array([0, 2**64 - 1], np.uint64)), None, "outside the 32-bit range"),
        ("-1 0", "npy", "header is truncated or damaged"),
        ("", "dot", "those that are read are newick, "),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_errors(text, format, words):
    with pytest.raises(ValueError, match=words):
        pt.io.loads(text, format)


def test_limits():
    with pytest.raises(ValueError, match="limit is two vertices an edge and 1048576 more"):
        pt.io.loads(":~~@~~~~~", forest=True)
    with pytest.raises(ValueError, match="column 2: a name has at most 1048576 bytes"):
        pt.io.loads(f"({'a' * 2**21});")


@pytest.mark.parametrize("format", ["newick", "parens", "sparse6", "npy"])
def test_no_cut_gives_another_tree(format):
    file = io.BytesIO()
    pt.io.write(pt.Tree(pt.PolyaTrees(20).sample(rng=1).parent, range(20)), file, format)
    whole = file.getvalue().removesuffix(b"\n")
    for length in range(1, len(whole)):
        if format == "newick" and whole[length:] == b"0;":  # Only the root's name is cut off.
            with told("has no semicolon"):
                assert pt.is_isomorphic(*pt.io.loads(whole[:length], format), *pt.io.loads(whole))
            continue
        with pytest.raises(ValueError, match=r"truncated|never closed"):
            pt.io.loads(whole[:length], format)


def test_trees_before_an_error_are_streamed(tmp_path):
    path = tmp_path / "a.nwk"
    path.write_text("(a,b);\n(c,")
    trees = pt.io.iter_read(path)
    assert next(trees).names == (None, "a", "b")
    with pytest.raises(ValueError, match=re.escape(f"{path}: line 2")):
        next(trees)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: pt.io.loads("(a,a);", root="a"), ValueError, "2 vertices have that name"),
        (lambda: pt.io.loads("-1 0", root=2), ValueError, "numbered 0 to 1"),
        (lambda: pt.io.loads(b";", encoding="klingon"), ValueError, "'klingon', which is unknown"),
        (lambda: pt.io.loads(";", delimiter="::"), ValueError, "the delimiter is '::'"),
        (lambda: pt.io.loads(5), TypeError, "text is 5"),
        (lambda: pt.io.loads(";", roots=0), TypeError, "roots"),
        (lambda: pt.io.iter_read(5), TypeError, "path is 5"),
        (lambda: pt.io.write(TREE, "a.xyz"), ValueError, "set the option format"),
        (lambda: pt.io.write("a.nwk", TREE), TypeError, "path is Tree"),
        (lambda: pt.io.dumps(TREE, "nexus6"), ValueError, "those that are written are"),
        (lambda: pt.io.dumps(TREE, "npy"), ValueError, "npy is not text"),
        (lambda: pt.io.dumps([-1, 0], "newick"), TypeError, "trees holds -1"),
    ],
)
def test_bad_arguments(call, error, words):
    with pytest.raises(error, match=words):
        call()
