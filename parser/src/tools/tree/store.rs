//! A tree in rowan's form, with what rowan cannot hold: names, and bytes that are not UTF-8.

use std::borrow::Cow;

use rowan::{GreenNode, GreenToken, NodeOrToken, SyntaxKind, WalkEvent};
use rustc_hash::FxHashMap;

use super::Role;

type Green = NodeOrToken<GreenNode, GreenToken>;
type Kind = (Role, Cow<'static, str>);

/// Stands for a byte that is not UTF-8. It is as wide, so offsets stay right.
const SUBSTITUTE: char = '\u{1A}';

/// The language whose kinds are indices into a [`Store`]'s table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Indexed {}

impl rowan::Language for Indexed {
    type Kind = SyntaxKind;

    fn kind_from_raw(raw: SyntaxKind) -> SyntaxKind {
        raw
    }

    fn kind_to_raw(kind: SyntaxKind) -> SyntaxKind {
        kind
    }
}

pub(super) struct Store {
    pub root: GreenNode,
    pub kinds: Vec<Kind>,
    /// Each byte that is not UTF-8, after its offset.
    pub raw_bytes: Vec<(u32, u8)>,
    /// The offset in the source at which the tree starts.
    pub base: usize,
}

impl Store {
    pub fn empty() -> Store {
        Builder::new(0).finish()
    }

    pub fn with_kinds(&self, mut kind_of: impl FnMut(Role, &str) -> u16) -> GreenNode {
        let kinds: Vec<SyntaxKind> =
            self.kinds.iter().map(|(role, name)| SyntaxKind(kind_of(*role, name))).collect();
        let kind = |ours: SyntaxKind| kinds[usize::from(ours.0)];
        let mut open = OpenNodes::default();
        let root = rowan::SyntaxNode::<Indexed>::new_root(self.root.clone());
        for event in root.preorder_with_tokens() {
            match event {
                WalkEvent::Enter(NodeOrToken::Node(node)) => open.open(kind(node.kind())),
                WalkEvent::Enter(NodeOrToken::Token(token)) => {
                    open.children.push(GreenToken::new(kind(token.kind()), token.text()).into());
                }
                WalkEvent::Leave(NodeOrToken::Node(node)) if node != root => open.close(),
                WalkEvent::Leave(_) => {}
            }
        }
        GreenNode::new(kind(root.kind()), open.children)
    }
}

/// Rowan drops by recursion. With its children held here, each node goes alone.
impl Drop for Store {
    fn drop(&mut self) {
        let mut pending =
            vec![std::mem::replace(&mut self.root, GreenNode::new(SyntaxKind(0), []))];
        while let Some(node) = pending.pop() {
            pending.extend(node.children().filter_map(|it| Some(it.into_node()?.to_owned())));
        }
    }
}

/// Stands in for rowan's builder, whose cache hashes whole subtrees by recursion.
#[derive(Default)]
struct OpenNodes {
    /// The kind of each open node, and where its children start.
    parents: Vec<(SyntaxKind, usize)>,
    children: Vec<Green>,
}

impl OpenNodes {
    fn open(&mut self, kind: SyntaxKind) {
        self.parents.push((kind, self.children.len()));
    }

    fn close(&mut self) {
        if let Some((kind, first)) = self.parents.pop() {
            let node = GreenNode::new(kind, self.children.drain(first..));
            self.children.push(node.into());
        }
    }
}

/// Takes a tree's parts in the order of the source. The root is open from the start.
pub(super) struct Builder<'s> {
    open: OpenNodes,
    store: Store,
    indices: FxHashMap<Kind, SyntaxKind>,
    /// Equal leaves share their memory.
    leaves: FxHashMap<(SyntaxKind, &'s str), GreenToken>,
    /// The offset after the last leaf.
    pub offset: usize,
}

impl<'s> Builder<'s> {
    const ROOT: SyntaxKind = SyntaxKind(0);

    pub fn new(base: usize) -> Self {
        let root = GreenNode::new(Self::ROOT, []);
        let kinds = vec![(Role::Root, "root".into())];
        Builder {
            open: OpenNodes::default(),
            store: Store { root, kinds, raw_bytes: Vec::new(), base },
            indices: FxHashMap::default(),
            leaves: FxHashMap::default(),
            offset: base,
        }
    }

    pub fn kind(&mut self, role: Role, name: Cow<'static, str>) -> SyntaxKind {
        // Rowan's kinds have 16 bits. Names past that many are lost, and roles are not.
        let kinds = &mut self.store.kinds;
        let key = (role, name);
        if let Some(&known) = self.indices.get(&key) {
            return known;
        }
        let key = if kinds.len() < 0xFF00 { key } else { (role, "unnamed".into()) };
        *self.indices.entry(key).or_insert_with_key(|key| {
            kinds.push(key.clone());
            SyntaxKind((kinds.len() - 1) as u16)
        })
    }

    pub fn open(&mut self, role: Role, name: Cow<'static, str>) {
        let kind = self.kind(role, name);
        self.open.open(kind);
    }

    pub fn close(&mut self) {
        self.open.close();
    }

    pub fn leaf(&mut self, kind: SyntaxKind, bytes: &'s [u8]) {
        let leaf = match str::from_utf8(bytes) {
            Ok(text) => {
                let shared = self.leaves.entry((kind, text));
                shared.or_insert_with(|| GreenToken::new(kind, text)).clone()
            }
            Err(_) => GreenToken::new(kind, &self.set_raw_bytes_aside(bytes)),
        };
        self.open.children.push(leaf.into());
        self.offset += bytes.len();
    }

    fn set_raw_bytes_aside(&mut self, bytes: &[u8]) -> String {
        let mut text = String::with_capacity(bytes.len());
        for chunk in bytes.utf8_chunks() {
            text.push_str(chunk.valid());
            for &byte in chunk.invalid() {
                self.store.raw_bytes.push(((self.offset + text.len()) as u32, byte));
                text.push(SUBSTITUTE);
            }
        }
        text
    }

    pub fn finish(mut self) -> Store {
        self.store.root = GreenNode::new(Self::ROOT, self.open.children);
        self.store
    }
}
