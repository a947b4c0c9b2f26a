//! The playground of Lua.

use tandem_playground::Playground;

fn main() {
    let sample: &str = include_str!("../../samples/queue.lua");
    Playground::new(tandem_lua::language()).title("Lua").sample(sample).start();
}
