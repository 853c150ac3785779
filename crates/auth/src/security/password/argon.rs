//! Argon2: its PHC strings, and the memory that a thread hashes in.

use argon2::{Algorithm, Argon2, AssociatedData, Block, Params, ParamsBuilder, Version};
use base64::Engine;
use base64::prelude::BASE64_STANDARD_NO_PAD as BASE64;
use zeroize::Zeroize;

/// glibc gives a freed allocation back to the system for certain only if it is over 32 MiB.
/// Capacity that is never written takes no memory.
const LEAST_CAPACITY_KIB: usize = 33 * 1024;

/// All that a hash depends on, but for the password and the salt.
#[derive(Clone, PartialEq, Eq)]
pub struct Config {
    algorithm: Algorithm,
    version: Version,
    pub params: Params,
}

impl Config {
    pub fn argon2id(memory_kib: u32, passes: u32) -> argon2::Result<Self> {
        let params = Params::new(memory_kib, passes, 1, None)?;
        Ok(Self { algorithm: Algorithm::Argon2id, version: Version::V0x13, params })
    }

    /// With the salt and the digest. The crate's own parser would refuse hashes that other systems
    /// write, with a long salt or a parameter of their own, and takes a missing version for 19.
    pub fn parse(text: &str) -> Option<(Self, Vec<u8>, Vec<u8>)> {
        let (algorithm, version, list, salt, digest) = match text.split('$').collect::<Vec<_>>()[..]
        {
            ["", algorithm, version, list, salt, digest] => {
                (algorithm, version, list, salt, digest)
            }
            ["", algorithm, list, salt, digest] => (algorithm, "v=16", list, salt, digest),
            _ => return None,
        };
        let value = |name: &str| {
            list.rsplit(',').find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='))
        };
        let number = |name: &str| value(name)?.parse().ok();
        let data = AssociatedData::from_b64(value("data").unwrap_or_default()).ok()?;
        let mut params = ParamsBuilder::new();
        params.m_cost(number("m")?).t_cost(number("t")?).p_cost(number("p")?).data(data);
        let config = Self {
            algorithm: algorithm.parse().ok()?,
            version: version.strip_prefix("v=")?.parse::<u32>().ok()?.try_into().ok()?,
            params: params.build().ok()?,
        };
        let salt = BASE64.decode(salt).ok().filter(|salt| salt.len() >= argon2::MIN_SALT_LEN)?;
        Some((config, salt, BASE64.decode(digest).ok()?))
    }

    /// The memory times the passes, which the time of a hash follows.
    pub fn cost(&self) -> u64 {
        u64::from(self.params.m_cost()) * u64::from(self.params.t_cost())
    }
}

/// Memory for one kind of hash, kept from one to the next, and wiped when it is given back.
pub struct Workspace {
    pub config: Config,
    blocks: Vec<Block>,
}

impl Workspace {
    pub fn new(config: &Config) -> Self {
        let count = config.params.block_count();
        let mut blocks = Vec::with_capacity(count.max(LEAST_CAPACITY_KIB));
        blocks.resize(count, Block::new());
        Self { config: config.clone(), blocks }
    }

    pub fn hash_into(&mut self, password: &[u8], salt: &[u8], digest: &mut [u8]) -> Option<()> {
        let Config { algorithm, version, params } = self.config.clone();
        Argon2::new(algorithm, version, params)
            .hash_password_into_with_memory(password, salt, digest, &mut self.blocks)
            .ok()
    }

    /// The PHC string of a new hash.
    pub fn hash(&mut self, password: &[u8]) -> Option<String> {
        let (salt, mut digest) = (rand::random::<[u8; 16]>(), [0; 32]);
        self.hash_into(password, &salt, &mut digest)?;
        let Config { algorithm, version, params } = &self.config;
        Some(format!(
            "${algorithm}$v={}$m={},t={},p={}${}${}",
            u32::from(*version),
            params.m_cost(),
            params.t_cost(),
            params.p_cost(),
            BASE64.encode(salt),
            BASE64.encode(digest),
        ))
    }
}

impl Drop for Workspace {
    fn drop(&mut self) {
        self.blocks.iter_mut().for_each(Zeroize::zeroize);
    }
}
