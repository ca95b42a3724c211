"""Text in any script: cleaning, emphasis, words, differences and locales."""
