"""The screens. They show what the workflow works out, and hold no rules of their own."""
