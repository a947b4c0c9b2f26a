//! A tree in rowan's form.

use rowan::{GreenNode, GreenToken, NodeOrToken, SyntaxKind};

use super::place::Place;

/// Stands for a byte that is not UTF-8. It is as wide, so offsets stay right.
const SUBSTITUTE: char = '\u{1A}';

/// `kinds` has rowan's kind for each of the tree's. Rowan's own builder is of no use here, because
/// its cache hashes whole subtrees by recursion.
pub(super) fn convert(root: &Place, kinds: &[SyntaxKind]) -> GreenNode {
    // The kind of each open node below the root, and where its children start.
    let mut open: Vec<(SyntaxKind, usize)> = Vec::new();
    let mut children: Vec<NodeOrToken<GreenNode, GreenToken>> = Vec::new();
    for next in root.outline().skip(1).map(Some).chain([None]) {
        let kept = next.as_ref().map_or(0, |(depth, _)| depth - 1);
        for (kind, first) in open.drain(kept..).rev() {
            let node = GreenNode::new(kind, children.drain(first..));
            children.push(node.into());
        }
        let Some((_, place)) = next else { break };
        let kind = kinds[place.kind_index()];
        if place.kind().role.is_leaf() {
            children.push(GreenToken::new(kind, &as_text(place.own_text())).into());
        } else {
            open.push((kind, children.len()));
        }
    }
    GreenNode::new(kinds[root.kind_index()], children)
}

fn as_text(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|_| SUBSTITUTE));
    }
    text
}
