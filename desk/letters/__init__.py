"""Letters and acts in Russian, as DOCX to edit and as PDF to send. Private."""
