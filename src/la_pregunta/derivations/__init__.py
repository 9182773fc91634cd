"""The work behind an answer, as data: rewriting by laws, search trees and resolution."""
