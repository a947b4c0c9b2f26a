//! A Lua 5.4 front end.
