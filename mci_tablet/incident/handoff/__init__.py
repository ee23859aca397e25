"""What a patient-tracking system needs: tags as they were scanned, second barcodes, and who has been handed over."""
