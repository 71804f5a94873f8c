"""Russian text: its words, their forms and spellings, and what a sentence affirms."""
