//! Rules with flags: each set of flags is a rule of its own, with its own analysis.

use std::hash::{Hash, Hasher};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::rule_info::RuleInfo;

/// How many sets of flags of one rule are analysed. A rule that counts has no end of them.
const MOST: usize = 128;
/// Half stay empty, so that a search is short.
const SLOTS: usize = 2 * MOST;

/// The instances of one rule, in a hash table that is read without a lock.
pub struct Instances {
    slots: [OnceLock<Box<Instance>>; SLOTS],
    /// Most flags take one byte, which is an index and so needs neither a hash nor a comparison.
    by_byte: [OnceLock<Box<RuleInfo>>; 256],
    count: AtomicUsize,
}

struct Instance {
    flags: u64,
    info: RuleInfo,
}

impl Instances {
    /// None yet.
    #[expect(clippy::new_without_default, reason = "it is made only for statics")]
    pub const fn new() -> Instances {
        Instances {
            slots: [const { OnceLock::new() }; SLOTS],
            by_byte: [const { OnceLock::new() }; 256],
            count: AtomicUsize::new(0),
        }
    }

    /// The record for these flags, or else `shared`, which is never analysed.
    #[inline(always)]
    pub fn get(&'static self, flags: Option<u64>, shared: &'static RuleInfo) -> &'static RuleInfo {
        let Some(flags) = flags else { return shared };
        if flags >> u8::BITS == 1 {
            let slot: &OnceLock<Box<RuleInfo>> = &self.by_byte[usize::from(flags as u8)];
            return match slot.get() {
                Some(info) => info,
                None => self.fill(slot, shared),
            };
        }
        match self.slots[home(flags)].get() {
            Some(instance) if instance.flags == flags => &instance.info,
            _ => self.search(flags, shared),
        }
    }

    #[cold]
    #[inline(never)]
    fn fill(
        &self,
        slot: &'static OnceLock<Box<RuleInfo>>,
        shared: &'static RuleInfo,
    ) -> &'static RuleInfo {
        if self.count.load(Ordering::Relaxed) >= MOST {
            return shared;
        }
        slot.get_or_init(|| {
            self.count.fetch_add(1, Ordering::Relaxed);
            Box::new(shared.instance())
        })
    }

    #[inline(never)]
    fn search(&'static self, flags: u64, shared: &'static RuleInfo) -> &'static RuleInfo {
        for slot in self.slots.iter().cycle().skip(home(flags)).take(SLOTS) {
            if slot.get().is_none() && self.count.load(Ordering::Relaxed) >= MOST {
                break;
            }
            let instance: &Instance = slot.get_or_init(|| {
                self.count.fetch_add(1, Ordering::Relaxed);
                Box::new(Instance { flags, info: shared.instance() })
            });
            if instance.flags == flags {
                return &instance.info;
            }
        }
        shared
    }
}

/// Fibonacci hashing, which spreads neighbouring numbers.
#[inline(always)]
fn home(flags: u64) -> usize {
    (flags.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (u64::BITS - SLOTS.ilog2())) as usize
}

/// All that `flags` feed to a hasher, as one number, if it fits. It tells values apart as their
/// `Hash` does, so a `Hash` that leaves out some of their `size` bytes gets no number.
#[inline(always)]
pub fn pack<A: Copy + Hash, C: Hash>(flags: &(&A, C), size: usize) -> Option<u64> {
    let mut packer = Packer { packed: 1, length: 0, seen: 0 };
    flags.hash(&mut packer);
    (packer.length < size_of::<u64>() && packer.seen >= size).then_some(packer.packed)
}

struct Packer {
    /// A one, and then the bytes.
    packed: u64,
    length: usize,
    /// How many bytes were written, before small numbers were shortened.
    seen: usize,
}

impl Packer {
    #[inline(always)]
    fn push(&mut self, byte: u8) {
        self.packed = self.packed << 8 | u64::from(byte);
        self.length += 1;
    }

    /// Seven bits a byte, since the variant of an enum comes as a whole word.
    #[inline(always)]
    fn push_number(&mut self, mut number: u64, size: usize) {
        self.seen += size;
        while number >= 0x80 {
            self.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.push(number as u8);
    }
}

macro_rules! write_numbers {
    ($($method:ident $number:ty),*) => {$(
        #[inline(always)]
        fn $method(&mut self, number: $number) {
            self.push_number(number as u64, size_of::<$number>());
        }
    )*};
}

impl Hasher for Packer {
    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        self.seen += bytes.len();
        bytes.iter().for_each(|&byte| self.push(byte));
    }

    write_numbers!(write_u16 u16, write_u32 u32, write_u64 u64, write_usize usize);

    fn finish(&self) -> u64 {
        self.packed
    }
}
