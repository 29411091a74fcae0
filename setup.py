"""Build the package from the metadata in settings.ini."""

from configparser import ConfigParser
from pathlib import Path

from setuptools import find_packages, setup

here = Path(__file__).parent
parser = ConfigParser()
parser.read(here / "settings.ini", encoding="utf-8")
settings = parser["DEFAULT"]

setup(
    name=settings["lib_name"],
    version=settings["version"],
    description=settings["description"],
    long_description=(here / "README.md").read_text(encoding="utf-8"),
    long_description_content_type="text/markdown",
    author=settings["author"],
    license=settings["license"],
    keywords=settings["keywords"].split(),
    python_requires=">=" + settings["min_python"],
    packages=find_packages(include=["seqrej", "seqrej.*"]),
    package_data={"seqrej": ["py.typed", "templates/*"]},
    entry_points={"console_scripts": ["seqrej = seqrej.cli:command"]},
    install_requires=settings["requirements"].split(),
    extras_require={
        extra: settings[f"{extra}_requirements"].split() for extra in ("genetics", "simulate", "dask", "dev")
    },
    classifiers=["Intended Audience :: Science/Research", "Programming Language :: Python :: 3", "Typing :: Typed"],
)
