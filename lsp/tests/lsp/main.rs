//! The server, driven as an editor drives it.

mod editor;
mod hooks;
mod lua_names;
mod protocol;
mod queries;
mod shipped;
mod syntax;
mod toy;
